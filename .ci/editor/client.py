"""Enough of the Language Server Protocol to edit one file in rust-analyzer."""

import json
import subprocess
from pathlib import Path
from typing import Any

Json = dict[str, Any]

# The server gives these when the file changed under a request, which is then sent again.
STALE_CODES = {-32800, -32801, -32802}


def position_of(text: str, offset: int) -> Json:
    lines = text[:offset].split("\n")
    return {"line": len(lines) - 1, "character": len(lines[-1])}


def offset_of(text: str, position: Json) -> int:
    lines = text.splitlines(keepends=True)
    return sum(map(len, lines[: position["line"]])) + position["character"]


class Editor:
    """Has `src/lib.rs` of a crate open. The text must be ASCII."""

    def __init__(self, command: str, crate: Path) -> None:
        self.server = subprocess.Popen(command, cwd=crate, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.file: Json = {"uri": (crate / "src/lib.rs").as_uri()}
        self.text = ""
        self.serial = 0
        self.request("initialize", {
            "rootUri": crate.as_uri(),
            "capabilities": {"experimental": {"serverStatusNotification": True}},
            "initializationOptions": {"checkOnSave": False, "cachePriming": {"enable": False}},
        })
        self.post({"method": "initialized", "params": {}})
        while not self.receive().get("params", {}).get("quiescent"):
            pass
        document = self.file | {"languageId": "rust", "version": 0, "text": ""}
        self.post({"method": "textDocument/didOpen", "params": {"textDocument": document}})

    def close(self) -> None:
        self.server.kill()
        self.server.wait()

    def post(self, message: Json) -> None:
        assert self.server.stdin
        content = json.dumps(message | {"jsonrpc": "2.0"})
        self.server.stdin.write(f"Content-Length: {len(content)}\r\n\r\n{content}".encode())
        self.server.stdin.flush()

    def receive(self) -> Json:
        assert self.server.stdout
        headers = dict(line.split(b": ") for line in iter(self.server.stdout.readline, b"\r\n"))
        return json.loads(self.server.stdout.read(int(headers[b"Content-Length"])))

    def request(self, method: str, params: Json) -> Any:
        """The result, or `None` if the server refuses."""
        while True:
            self.serial += 1
            self.post({"id": self.serial, "method": method, "params": params})
            answer = next(it for it in iter(self.receive, None) if "method" not in it)
            if answer.get("error", {}).get("code") not in STALE_CODES:
                return answer.get("result")

    def type(self, text: str) -> None:
        self.text = text
        self.serial += 1
        change = {"textDocument": self.file | {"version": self.serial}, "contentChanges": [{"text": text}]}
        self.post({"method": "textDocument/didChange", "params": change})

    def ask(self, what: str, offset: int = 0, **params: Any) -> Any:
        place = {"textDocument": self.file, "position": position_of(self.text, offset)}
        return self.request(f"textDocument/{what}", place | params)

    def completions(self, offset: int) -> list[str]:
        items = (self.ask("completion", offset) or {}).get("items", [])
        return [item.get("filterText", item["label"]) for item in items]

    def errors(self) -> list[str]:
        return [it["message"] for it in self.ask("diagnostic")["items"] if it["severity"] == 1]

    def renamed(self, offset: int, name: str) -> str:
        """The text as a rename would leave it."""
        files = (self.ask("rename", offset, newName=name) or {}).get("documentChanges", [])
        places = [
            (offset_of(self.text, edit["range"]["start"]), offset_of(self.text, edit["range"]["end"]), edit["newText"])
            for file in files
            for edit in file["edits"]
        ]
        text = self.text
        for start, end, new in sorted(places, reverse=True):
            text = text[:start] + new + text[end:]
        return text
