#!/usr/bin/env python3
"""Checks the manual's tables, headings, links, and the files and tests that it names. Usage: check_docs.py ROOT"""

import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

TOP_FOLDERS = (".ci", "app", "assets", "config", "docs", "render", "shaders", "tests")
UNDER_TOP_FOLDER = rf"(?:{'|'.join(map(re.escape, TOP_FOLDERS))})/[\w./-]*"
# Users' own files have other endings, and so are not looked for.
SOURCE_NAME = re.compile(
    rf"{UNDER_TOP_FOLDER}|[\w./-]*\w(?:/|\.(?:[ch]pp|glsl|frag|vert|comp|py|sh|cmake|md|sbatch))"
)
TEST_NAME = re.compile(r"[A-Z][a-z]\w+\.[A-Z]\w+")
CODE_SPAN = re.compile(r"`([^`]*)`")

Fault = tuple[int, str]


@dataclass
class Page:
    path: Path

    @cached_property
    def lines(self) -> list[tuple[int, str, bool]]:
        """Each with its number, and whether it is in a fence."""
        found, is_fenced = [], False
        for number, line in enumerate(self.path.read_text(encoding="utf-8").splitlines(), 1):
            is_fence = line.lstrip().startswith("```")
            found.append((number, line, is_fenced or is_fence))
            is_fenced ^= is_fence
        return found

    @cached_property
    def blocks(self) -> list[tuple[int, list[str]]]:
        """The runs of lines between blank ones, outside fences, each with its first line's number."""
        found: list[tuple[int, list[str]]] = []
        for number, line, is_fenced in self.lines:
            if is_fenced or not line.strip():
                continue
            if not found or found[-1][0] + len(found[-1][1]) != number:
                found.append((number, []))
            found[-1][1].append(line)
        return found

    @cached_property
    def anchors(self) -> set[str]:
        headings = (line.lstrip("#").strip() for _, line, is_fenced in self.lines if not is_fenced and line[:1] == "#")
        return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def table_faults(first: int, rows: list[str]) -> Iterator[Fault]:
    widths = [len(re.findall(r"(?<!\\)\|", row)) for row in rows]
    if len(rows) < 2 or not re.fullmatch(r"(\|:?-+:?)+\|", rows[1]):
        yield first, "a table needs a rule under its first row"
    for number, (row, width) in enumerate(zip(rows, widths), first):
        if width != widths[0] or not (row.startswith("|") and row.endswith("|")):
            yield number, "this row does not have its table's columns"


def layout_faults(page: Page) -> Iterator[Fault]:
    for first, block in page.blocks:
        if block[0].startswith("|"):
            yield from table_faults(first, block)
        elif " | " in CODE_SPAN.sub("", " ".join(block)):
            yield first, "a table's row stands outside any table"
        if "".join(block).count("`") % 2 == 1:
            yield first, "a code span is not closed"
        for number, line in enumerate(block, first):
            if re.match(r"\s+#+\s*\w|#+[^#\s]", line):
                yield number, "this heading is indented, or has no space after its marks"


def link_faults(page: Page) -> Iterator[Fault]:
    for first, block in page.blocks:
        for link in re.findall(r"\]\(([^)]*)\)", CODE_SPAN.sub("", " ".join(block))):
            if "://" in link:
                continue
            name, _, anchor = link.partition("#")
            target = page.path.parent / name if name else page.path
            if not target.exists():
                yield first, f"{link} leads to no file"
            elif anchor and anchor not in Page(target).anchors:
                yield first, f"{link} leads to no heading"


@dataclass
class Project:
    root: Path

    @cached_property
    def paths(self) -> list[str]:
        """Each begins with a slash, and a folder's ends with one."""
        found = [path for top in TOP_FOLDERS for path in (self.root / top, *(self.root / top).rglob("*"))]
        return [f"/{path.relative_to(self.root).as_posix()}{'/' * path.is_dir()}" for path in found]

    @cached_property
    def tests(self) -> set[str]:
        text = "".join(path.read_text(encoding="utf-8") for path in (self.root / "tests").rglob("*_test.cpp"))
        return {".".join(names) for names in re.findall(r"TEST(?:_F)?\((\w+),\s*(\w+)\)", text)}

    def has(self, name: str) -> bool:
        """The docs leave out the folders that a reader already knows."""
        return any(path.endswith((f"/{name}", f"/{name}/")) for path in self.paths)

    def name_faults(self, page: Page) -> Iterator[Fault]:
        for number, line, is_fenced in page.lines:
            spans = [] if is_fenced else CODE_SPAN.findall(line)
            names = [span for span in spans if SOURCE_NAME.fullmatch(span) and span != "build/"]
            for code in [line] if is_fenced else spans:
                names += re.findall(rf"(?<![\w./-]){UNDER_TOP_FOLDER}", code)
            yield from ((number, f"there is no {name}") for name in sorted(set(names)) if not self.has(name))
            for name in filter(TEST_NAME.fullmatch, spans):
                if name not in self.tests:
                    yield number, f"there is no test {name}"

    def faults(self) -> Iterator[str]:
        readme = self.root / "README.md"
        for path in (readme, *sorted((self.root / "docs").glob("*.md"))):
            page, name = Page(path), path.relative_to(self.root).as_posix()
            for number, cause in (*layout_faults(page), *link_faults(page), *self.name_faults(page)):
                yield f"{name}:{number}: {cause}"
            if path != readme and f"({name})" not in readme.read_text(encoding="utf-8"):
                yield f"README.md: it does not list {name}"


if __name__ == "__main__":
    sys.exit("\n".join(Project(Path(sys.argv[1])).faults()) or None)
