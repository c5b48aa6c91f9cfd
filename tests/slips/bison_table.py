"""Runs the table that Bison builds, as its report prints it."""

import os
import re
import subprocess
from pathlib import Path
from typing import NamedTuple

# A state, and the position of the first token under it.
Stack = tuple[tuple[int, int], ...]
# The spans of two tokens or more that a tree has nodes for.
Nesting = frozenset[tuple[int, int]]

SYMBOL = r"""'(?:\\.|[^'\\])+'|"(?:\\.|[^"\\])*"|\S+"""
ACTION = re.compile(rf"^ {{4}}({SYMBOL}) +(\[?)(shift, and go to state|go to state|"
                    r"reduce using rule|accept|error) ?(\d*)", re.M)
RULE = re.compile(r"^ *(\d+) +(?:(\S+):|\|)(.*)$", re.M)
MAX_STEPS = 200_000


class Action(NamedTuple):
    kind: str
    number: int


class BisonRefused(Exception):
    pass


class BisonTable:
    def __init__(self, grammar: Path) -> None:
        report = grammar.with_suffix(".output")
        # The report is all that is needed, and M4 would take much longer to write the parser.
        subprocess.run(["bison", "-Wnone", "-v", grammar.name], cwd=grammar.parent,
                       env={**os.environ, "M4": "true", "LC_ALL": "C"}, stderr=subprocess.DEVNULL)
        if not report.exists():
            raise BisonRefused
        head, *self.states = re.split(r"^State \d+$", report.read_text(), flags=re.M)
        report.unlink()
        self.is_glr = "%glr-parser" in grammar.read_text()
        self.rows: dict[int, dict[str, list[Action]]] = {}
        self.rules: dict[int, tuple[str, int]] = {}
        self.end_token: str = re.findall(SYMBOL, self.states[0].strip().split("\n")[0])[-1]
        lhs = ""
        listing = head[head.rindex("Grammar\n"):head.rindex("Terminals, ")]
        for number, name, body in RULE.findall(listing):
            lhs = name or lhs
            symbols = [word for word in re.findall(SYMBOL, body) if word not in ("%empty", "ε")]
            self.rules[int(number)] = (lhs, len(symbols))

    def actions(self, state: int, symbol: str) -> list[Action]:
        if state not in self.rows:
            row = self.rows[state] = {}
            for name, is_discarded, kind, number in ACTION.findall(self.states[state]):
                if self.is_glr or not is_discarded:
                    row.setdefault(name, []).append(Action(kind.split()[0], int(number or 0)))
        row = self.rows[state]
        return row[symbol] if symbol in row else row.get("$default", [])

    def parse(self, tokens: list[str]) -> set[Nesting]:
        """Every tree: none for a syntax error, and more than one only under GLR."""
        trees = set()
        pending: list[tuple[Stack, int, Nesting]] = [(((0, 0),), 0, frozenset())]
        seen = set(pending)
        for _ in range(MAX_STEPS):
            if not pending:
                break
            stack, place, spans = pending.pop()
            token = tokens[place] if place < len(tokens) else self.end_token
            for kind, number in self.actions(stack[-1][0], token):
                if kind == "accept":
                    trees.add(spans)
                    continue
                if kind == "error":
                    continue
                if kind == "reduce":
                    lhs, size = self.rules[number]
                    below = stack[:len(stack) - size]
                    begin = stack[-size][1] if size else place
                    end = min(place, len(tokens))
                    step = ((*below, (self.actions(below[-1][0], lhs)[0].number, begin)), place,
                            spans | {(begin, end)} if end - begin > 1 else spans)
                else:
                    step = ((*stack, (number, place)), place + 1, spans)
                if step not in seen and len(step[0]) < 1000:
                    seen.add(step)
                    pending.append(step)
        return trees
