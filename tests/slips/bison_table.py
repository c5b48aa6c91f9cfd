"""Runs the table that Bison builds, as its report prints it."""

import os
import re
import subprocess
from pathlib import Path
from typing import NamedTuple, Sequence

# A state, and the position of the first token under it.
Stack = tuple[tuple[int, int], ...]
# The spans of two tokens or more that a tree has nodes for.
Nesting = frozenset[tuple[int, int]]

SYMBOL = r"""'(?:\\.|[^'\\])+'|"(?:\\.|[^"\\])*"|\S+"""
ACTION = re.compile(rf"^ {{4}}({SYMBOL}) +(\[?)(shift, and go to state|go to state|"
                    r"reduce using rule|accept|error) ?(\d*)", re.M)
RULE = re.compile(r"^ *(\d+) +(?:(\S+):|\|)(.*)$", re.M)
CONFLICTS = re.compile(r"(\d+) (?:shift|reduce)/reduce")
MAX_STEPS = 200_000


class Action(NamedTuple):
    kind: str
    number: int


class Production(NamedTuple):
    lhs: str
    symbols: tuple[str, ...]


class BisonRefused(Exception):
    pass


class BisonTable:
    def __init__(self, grammar: Path) -> None:
        report = grammar.with_suffix(".output")
        # The report is all that is needed, and M4 would take much longer to write the parser.
        messages = subprocess.run(
            ["bison", "-Wnone", "-v", f"--report-file={report.name}", grammar.name],
            cwd=grammar.parent, env={**os.environ, "M4": "true", "LC_ALL": "C"},
            stderr=subprocess.PIPE, errors="replace").stderr
        # Some errors, such as a wrong %expect, still leave a report.
        self.errors: list[str] = re.findall(r"error: (.*)", messages)
        if not report.exists():
            raise BisonRefused("; ".join(self.errors))
        head, *self.states = re.split(r"^State \d+$", report.read_text(errors="replace"),
                                      flags=re.M)
        report.unlink()
        self.is_glr = bool(re.search(rb"^\s*%glr-parser", grammar.read_bytes(), re.M))
        self.rows: dict[tuple[int, bool], dict[str, list[Action]]] = {}
        self.rules: dict[int, Production] = {}
        lhs = ""
        start = head.rindex("Grammar\n")
        for number, name, body in RULE.findall(head[start:head.rindex("Terminals, ")]):
            lhs = name or lhs
            symbols = [word for word in re.findall(SYMBOL, body) if word not in ("%empty", "ε")]
            self.rules[int(number)] = Production(lhs, tuple(symbols))
        self.start, self.end_token = self.rules[0].symbols[-2:]
        self.conflicts = sum(map(int, CONFLICTS.findall(head[:start])))

    def actions(self, state: int, symbol: str, with_losers: bool = False) -> list[Action]:
        """The losers are the actions that Bison drops in a conflict that it reports."""
        row = self.rows.get((state, with_losers))
        if row is None:
            row = self.rows[state, with_losers] = {}
            for name, is_discarded, kind, number in ACTION.findall(self.states[state]):
                if self.is_glr or with_losers or not is_discarded:
                    verb = kind.split()[0].rstrip(",")
                    row.setdefault(name, []).append(Action(verb, int(number or 0)))
        return row[symbol] if symbol in row else row.get("$default", [])

    def accepts(self, tokens: Sequence[str]) -> bool:
        """Several times as fast as `parse`, as it keeps one stack and no tree."""
        if self.is_glr:
            return self.could_accept(tokens)
        stack = [0]
        for token in (*tokens, self.end_token, self.end_token):
            # The parser of a cyclic grammar may reduce for ever.
            for _ in range((len(stack) + 8) * len(self.rules)):
                kind, number = (self.actions(stack[-1], token) or [Action("error", 0)])[0]
                if kind != "reduce":
                    break
                lhs, symbols = self.rules[number]
                del stack[len(stack) - len(symbols):]
                stack.append(self.actions(stack[-1], lhs)[0].number)
            if kind != "shift":
                return kind == "accept"
            stack.append(number)
        return False

    def could_accept(self, tokens: Sequence[str]) -> bool:
        """Whether some choice in each conflict accepts. Declared precedence still holds.

        The stacks share their nodes, as in a GLR parser, so this ends on any grammar.
        """
        below: dict[tuple[int, int], set[tuple[int, int]]] = {(0, 0): set()}
        tops = [(0, 0)]
        for place, token in enumerate((*tokens, self.end_token, self.end_token)):
            shifted: dict[tuple[int, int], set[tuple[int, int]]] = {}
            has_grown = True
            while has_grown:
                has_grown = False
                for top in tops:
                    for kind, number in self.actions(top[0], token, with_losers=True):
                        if kind == "accept":
                            return True
                        if kind == "shift":
                            shifted.setdefault((number, place + 1), set()).add(top)
                        if kind != "reduce":
                            continue
                        lhs, symbols = self.rules[number]
                        bases = {top}
                        for _ in symbols:
                            bases = {node for base in bases for node in below[base]}
                        for base in bases:
                            node = (self.actions(base[0], lhs)[0].number, place)
                            if node not in below:
                                tops.append(node)
                            has_grown |= base not in below.setdefault(node, set())
                            below[node].add(base)
            below |= shifted
            tops = list(shifted)
        return False

    def parse(self, tokens: Sequence[str]) -> set[Nesting]:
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
                    lhs, symbols = self.rules[number]
                    size = len(symbols)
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
