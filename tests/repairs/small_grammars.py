"""Makes small random grammars: arbitrary ones, and ones that are built like real ones."""

import random
from typing import NamedTuple

from neighbours import Production

MID_RULE_ACTION = "{mark();}"


class Sketch(NamedTuple):
    """The first production is of the start rule. A name in capitals is a token."""

    levels: list[str]
    productions: list[Production]
    has_actions: bool

    def text(self) -> str:
        rules = list(dict.fromkeys(lhs for lhs, _ in self.productions))
        tokens = sorted({symbol for _, symbols in self.productions for symbol in symbols
                         if symbol.isupper()})
        lines = [f"%token {' '.join(tokens)}"] if tokens else []
        if self.has_actions:
            lines += ["%union { int number; }", f"%type <number> {' '.join(rules)}"]
        lines += [*self.levels, "%%"]
        for rule in rules:
            bodies = [self.body(index, rules) for index, each in enumerate(self.productions)
                      if each.lhs == rule]
            separator = "\n  | " if self.has_actions else " | "
            lines.append(f"{rule}: {separator.join(bodies)} ;")
        return "\n".join(lines) + "\n"

    def body(self, index: int, rules: list[str]) -> str:
        symbols = self.productions[index].symbols
        values = [f"${place}" for place, symbol in enumerate(symbols, 1) if symbol in rules]
        action = f" {{ $$ = f{index}({', '.join(values)}); }}" if self.has_actions else ""
        return (" ".join(symbols) or "%empty") + action


def random_levels(tokens: list[str], chance: random.Random) -> list[str]:
    ranked = chance.sample(tokens, chance.randint(1, min(len(tokens), 3)))
    keywords = ("%left", "%left", "%right", "%nonassoc", "%precedence")
    return [f"{chance.choice(keywords)} {token}" for token in ranked]


def arbitrary(chance: random.Random) -> Sketch:
    rules = ["s", "p", "q", "r"][:chance.randint(1, 4)]
    tokens = ["'a'", "'b'", "'c'", "'+'"][:chance.randint(2, 4)]
    productions = [
        Production(rule, tuple(chance.choice(rules if chance.random() < 0.4 else tokens)
                               for _ in range(chance.choice((0, 1, 1, 2, 2, 2, 3, 3, 4)))))
        for rule in rules for _ in range(chance.randint(1, 3))]
    levels = random_levels(tokens, chance) if chance.random() < 0.25 else []
    return Sketch(levels, list(dict.fromkeys(productions)), chance.random() < 0.25)


class Builder:
    """Each method adds the rules of one construct, and returns the symbol that stands for it."""

    def __init__(self, chance: random.Random) -> None:
        self.chance = chance
        self.productions: list[Production] = []
        self.levels: list[str] = []

    def rule(self, stem: str, *bodies: str) -> str:
        """In a body, `@` is the rule itself."""
        name = f"{stem}{len({lhs for lhs, _ in self.productions}) + 1}"
        self.productions += [Production(name, tuple(body.replace("@", name).split()))
                             for body in dict.fromkeys(bodies)]
        return name

    def some(self, *bodies: str) -> list[str]:
        return self.chance.sample(bodies, self.chance.randint(1, min(len(bodies), 3)))

    def part(self, depth: int) -> str:
        if depth == 0 or self.chance.random() < 0.25:
            return self.chance.choice(("ID", "ID", "NUM"))
        return self.construct(depth)

    def construct(self, depth: int) -> str:
        return self.chance.choice((
            self.list_of, self.list_of, self.trailing_separator, self.options, self.operators,
            self.tower, self.dangling_else, self.covered, self.late_decision, self.mid_rule,
        ))(depth - 1)

    def list_of(self, depth: int) -> str:
        item, comma = self.part(depth), self.chance.choice(("", "", "','", "';'"))
        step = self.chance.choice((f"@ {comma} {item}", f"{item} {comma} @", f"@ {comma} @"))
        return self.rule("list", step, *self.some("", item))

    def trailing_separator(self, depth: int) -> str:
        item = self.part(depth)
        items = self.rule("items", item, self.chance.choice((f"{item} ',' @", f"@ ',' {item}")))
        tail = self.chance.choice((self.rule("comma", "", "','"), "',' REST"))
        return self.rule("set", f"'[' {items} {tail} ']'")

    def options(self, depth: int) -> str:
        item = self.part(depth)
        first = self.rule("option", "", self.chance.choice((item, "KEY")))
        second = self.rule("option", "", self.chance.choice((item, "KEY", "NUM")))
        return self.rule("entry", f"{first} {item} ';'", *self.some(
            f"{second} {item} '='", f"{item} ':'", f"{first} {second} '.'"))

    def operators(self, depth: int) -> str:
        if not self.levels and self.chance.random() < 0.4:
            self.levels = random_levels(["'+'", "'*'", "'<'", "'-'"], self.chance)
        sign = self.rule("sign", "'+'", "'*'") if self.chance.random() < 0.2 else "'+'"
        return self.rule("e", f"@ {sign} @", self.part(depth), *self.some(
            "@ '*' @", "@ '<' @", "@ '-' @", "'-' @", "@ '!'", "@ @", "'(' @ ')'", "@ '[' @ ']'",
            "@ '?' @ ':' @", "ID '=' @", "@ BETWEEN @ '*' @"))

    def tower(self, depth: int) -> str:
        atom = self.rule("atom", self.part(depth))
        product = self.rule("product", atom, f"@ '*' {atom}")
        total = self.rule("sum", product, f"@ '+' {product}")
        self.productions += [Production(atom, tuple(body.split())) for body in self.some(
            f"'-' {total}", f"'(' {total} ')'", f"LET ID {total}", f"{total} '!'")]
        return total

    def dangling_else(self, depth: int) -> str:
        return self.rule("stmt", "IF @", "IF @ ELSE @", *self.some(
            f"{self.part(depth)} ';'", "WHILE @", "'{' @ '}'", "DO @ WHILE"), "SKIP")

    def covered(self, depth: int) -> str:
        item = self.part(depth)
        value = self.rule("value", item, *self.some("STRING", "@ '.' ID", "NUM", ""))
        return self.rule("assign", *self.chance.sample(
            (f"SET {value} ';'", f"SET {item} {self.chance.choice((';', ';', '.'))!r}"), 2))

    def late_decision(self, depth: int) -> str:
        item, between = self.part(depth), self.chance.choice(("ID", "'('", "'(' ID ')'"))
        first = self.rule("kind", item, *self.some(item, "VOID", "@ '.' ID"))
        second = self.chance.choice((item, self.rule("name", item)))
        return self.rule("line", f"{first} {between} ';'", f"{second} {between} '='")

    def mid_rule(self, depth: int) -> str:
        item, other = self.part(depth), self.chance.choice(("", MID_RULE_ACTION))
        return self.rule("block", f"KEY {MID_RULE_ACTION} {item} ';'", f"KEY {other} {item} '.'")


def shaped(chance: random.Random) -> Sketch:
    builder = Builder(chance)
    top = builder.construct(chance.choice((1, 2, 2)))
    if chance.random() < 0.3:
        top = builder.rule("top", chance.choice((top, f"{top} {builder.construct(1)}")), f"@ {top}")
    used = [top]
    for rule in used:
        used += sorted({symbol for lhs, symbols in builder.productions if lhs == rule
                        for symbol in symbols} - set(used))
    productions = [each for rule in used for each in builder.productions if each.lhs == rule]
    return Sketch(builder.levels, productions, chance.random() < 0.35)
