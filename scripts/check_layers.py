#!/usr/bin/env python3
"""Checks the three rules that keep the layers apart. docs/architecture.md gives the reasons."""

import re
import sys
from graphlib import CycleError, TopologicalSorter
from pathlib import Path, PurePosixPath
from typing import Iterator

# A folder may include only from itself and those before it.
LAYERS = [
    *(f"analysis/{name}" for name in (
        "base text model reader grammar ll lr explain lexical derive diagram rewrite snapshot "
        "run compare diagnostics repair format ide dialects api").split()),
    "protocol",
    *(f"server/{name}" for name in "platform workspace render lsp session cli".split()),
    "server",
]
DIALECTS = "analysis/dialects/"
DIALECT_LIST = "analysis/api/dialects.cpp"
PLATFORM = "server/platform/"
# The protocol knows no grammar.
BELOW_PROTOCOL = ("analysis/base", "analysis/text")

# The standard headers that reach files, streams, threads or the process.
SYSTEM_HEADERS = {"csignal", "cstdio", "cstdlib", "ctime", "filesystem", "fstream", "future",
                  "iostream", "stop_token", "thread"}
# The libraries that are not the system, and where each may be used.
LIBRARIES = {"nlohmann/": ("protocol/", "server/"), "CLI/": ("server/cli/",)}
# These are also the names of notations that any dialect may use, as in the rewrite `to-bnf`.
NOTATIONS = {"bnf", "ebnf"}

# A raw string may hold the text of a program, whose includes are not ours.
INCLUDE = re.compile(r'R"\((?s:.*?)\)"|^\s*#\s*include\s*([<"])(.*?)[>"]', re.M)
LITERAL_OR_COMMENT = re.compile(
    r'R"(\w*)\(.*?\)\1"|"(?:\\.|[^"\\\n])*"|\'(?:\\.|[^\'\\\n])\'|(//[^\n]*|/\*.*?\*/)', re.S)

# The text of each C++ file, by its path from the root.
Sources = dict[str, str]


def without_comments(text: str) -> str:
    return LITERAL_OR_COMMENT.sub(
        lambda found: "\n" * found[0].count("\n") if found[2] else found[0], text)


def layer_of(path: str) -> str | None:
    folder = PurePosixPath(path).parent
    return next((layer for layer in LAYERS if folder.is_relative_to(layer)
                 and (layer != "server" or str(folder) == layer)), None)


def project_include_fault(path: str, header: str) -> str | None:
    own, other = layer_of(path), layer_of(header)
    if own is None:
        return None
    if other is None or LAYERS.index(other) > LAYERS.index(own):
        return f"{own} may not include {header}, which is not in a layer below it"
    if header.startswith(DIALECTS) and not path.startswith(DIALECTS) and path != DIALECT_LIST:
        return f"only {DIALECT_LIST} may include a dialect's header"
    if own == "protocol" and other not in (own, *BELOW_PROTOCOL):
        return f"protocol may not include {header}, as it knows no grammar"
    return None


def outside_include_fault(path: str, header: str) -> str | None:
    for library, places in LIBRARIES.items():
        if header.startswith(library):
            return None if path.startswith(places) else f"<{header}> is only for {places[0]}"
    is_system = header in SYSTEM_HEADERS or "." in header or "/" in header
    if is_system and not path.startswith(PLATFORM):
        return f"only {PLATFORM} may include the system header <{header}>"
    return None


def include_faults(sources: Sources) -> Iterator[str]:
    folders: dict[str, set[str]] = {}
    for path, text in sources.items():
        if layer_of(path) is None:
            yield f"{path}:1: its folder is not in the list of layers"
        for found in INCLUDE.finditer(text):
            if not found[1]:
                continue
            is_ours = found[1] == '"'
            fault = (project_include_fault if is_ours else outside_include_fault)(path, found[2])
            if fault:
                yield f"{path}:{text.count(chr(10), 0, found.end()) + 1}: {fault}"
            own, other = (str(PurePosixPath(each).parent) for each in (path, found[2]))
            if is_ours and not fault and own != other:
                folders.setdefault(own, set()).add(other)
    try:
        TopologicalSorter(folders).prepare()
    except CycleError as cycle:
        yield f"these folders include each other: {' <- '.join(cycle.args[1])}"


def dialect_words(sources: Sources) -> set[str]:
    """The name of each dialect's folder and of its generator, with no version."""
    words = set()
    for path, text in sources.items():
        if path.startswith(DIALECTS):
            words.add(PurePosixPath(path).parts[2])
            words.update(re.findall(r'\.generator = "(\w+)"', text))
    return {word.lower().rstrip("0123456789") for word in words}


def name_faults(sources: Sources) -> Iterator[str]:
    names = dialect_words(sources)
    for path, text in sources.items():
        if path.startswith(DIALECTS) or path == DIALECT_LIST:
            continue
        for number, line in enumerate(text.split("\n"), 1):
            words = re.findall(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+", re.sub(r"\\[a-z]", " ", line))
            named = {word.lower() for word in words} & names - NOTATIONS
            named |= {name for name in NOTATIONS if re.search(rf'"\.?{name}"|\b{name}::', line)}
            for name in sorted(named):
                yield f"{path}:{number}: '{name}' is named outside its dialect; ask a trait or hook"


def faults(sources: Sources) -> list[str]:
    code = {path: without_comments(text) for path, text in sources.items()}
    return [*include_faults(code), *name_faults(code)]


def main() -> int:
    root = Path(__file__).resolve().parents[1]
    found = faults({file.relative_to(root).as_posix(): file.read_text(encoding="utf-8")
                    for top in ("analysis", "protocol", "server")
                    for file in sorted((root / top).rglob("*.[ch]pp"))})
    for fault in found:
        print(fault, file=sys.stderr)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
