"""Checks the Python example against `tokenize`, on every file of the standard library.

    cargo build --release --example python
    python3.11 examples/python/compare.py target/release/examples/python
"""

import argparse
import io
import re
import subprocess
import sys
import sysconfig
import tokenize
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import zip_longest
from pathlib import Path

Token = tuple[int, int, str, str]
ESCAPES = {"n": "\n", "r": "\r", "t": "\t", "0": "\0"}
SAME = "same"
REJECTED = "rejected by tokenize"


def theirs(source: bytes) -> tuple[str, list[Token]] | None:
    """The file's encoding and its tokens, or None if `tokenize` finds a mistake."""
    try:
        encoding, *tokens = tokenize.tokenize(io.BytesIO(source).readline)
    except (SyntaxError, tokenize.TokenError, UnicodeDecodeError):
        return None
    if any(token.type == tokenize.ERRORTOKEN for token in tokens):
        return None
    return encoding.string, [
        (
            token.start[0],
            token.start[1] + 1,
            tokenize.tok_name[token.type],
            "" if token.type in (tokenize.NEWLINE, tokenize.NL) else re.sub("\r\n?", "\n", token.string),
        )
        for token in tokens
    ]


def unescape(escape: re.Match[str]) -> str:
    return chr(int(escape[1], 16)) if escape[1] else ESCAPES.get(escape[2], escape[2])


def parse(line: str) -> Token:
    position, kind, text = line.split(" ", 2)
    row, column = position.split(":")
    return int(row), int(column), kind.upper(), re.sub(r"\\(?:u\{(\w+)\}|(.))", unescape, text[1:-1])


def compare(example: Path, path: Path) -> str:
    found = theirs(path.read_bytes())
    if found is None:
        return REJECTED
    encoding, expected = found
    run = subprocess.run([example, "--encoding", encoding, path], capture_output=True, encoding="utf-8")
    for our, their in zip_longest(map(parse, run.stdout.split("\n")[:-1]), expected):
        if our != their:
            return f"{path}: {our}, but tokenize has {their} {run.stderr}"
    return SAME


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("example", type=Path, help="the example's executable")
    example = parser.parse_args().example.resolve()
    if sys.version_info[:2] != (3, 11):
        parser.error("this needs Python 3.11: later versions split f-strings into parts")
    library = Path(sysconfig.get_path("stdlib"))
    paths = [path for path in sorted(library.rglob("*.py")) if "site-packages" not in path.parts]
    with ProcessPoolExecutor() as pool:
        results = list(pool.map(partial(compare, example), paths, chunksize=16))
    differences = [result for result in results if result not in (SAME, REJECTED)]
    print(*differences, sep="\n")
    print(f"{results.count(SAME)} files equal, {len(differences)} differ, {results.count(REJECTED)} {REJECTED}")
    return 1 if differences or SAME not in results else 0


if __name__ == "__main__":
    sys.exit(main())
