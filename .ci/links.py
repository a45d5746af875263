"""Checks that each link in the Markdown files under a folder leads to a file or a heading there."""

import re
import sys
from pathlib import Path


def anchors(page: Path) -> set[str]:
    headings = re.findall(r"(?m)^#+ (.*)", page.read_text(encoding="utf-8"))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def broken_links(root: Path) -> list[str]:
    broken = []
    for page in root.rglob("*.md"):
        prose = re.sub(r"(?s)```.*?```|`[^`]*`", "", page.read_text(encoding="utf-8"))
        inline, defined = r"\]\(([^):]+)\)", r"(?m)^\[[^]]+\]: ([^:\s]+)$"
        for link in re.findall(inline, prose) + re.findall(defined, prose):
            path, _, anchor = link.partition("#")
            target = (page.parent / path).resolve() if path else page
            is_there = target.exists() and target.is_relative_to(root)
            if not is_there or anchor and anchor not in anchors(target):
                broken.append(f"{page.relative_to(root)}: broken link to {link}")
    return broken


if __name__ == "__main__":
    sys.exit("\n".join(broken_links(Path(sys.argv[1]).resolve())) or None)
