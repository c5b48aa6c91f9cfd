"""Makes slips in the text of a corpus grammar."""

import random
import re
from typing import Callable

from bison_table import SYMBOL


class Editor:
    """Makes one slip in a grammar that has each alternative on a line of its own."""

    def __init__(self, text: str, chance: random.Random) -> None:
        self.lines = text.split("\n")
        self.chance = chance
        self.rules = set(re.findall(r"^([\w.]+)$", text, re.M))
        self.alternatives = [at for at, line in enumerate(self.lines) if re.match(r"  [:|] ", line)]
        self.levels = [at for at, line in enumerate(self.lines)
                       if re.match(r"%(left|right|nonassoc|precedence) ", line)]

    def words(self, line: int) -> tuple[list[str], list[str]]:
        """The alternative's symbols, and its directives."""
        words = re.findall(SYMBOL, self.lines[line][4:])
        end = next((at for at, word in enumerate(words) if word.startswith("%")), len(words))
        return words[:end], [word for word in words[end:] if word != "%empty"]

    def edit_symbols(self, change: Callable[[list[str]], object], min_symbols: int) -> None:
        line = self.chance.choice(
            [at for at in self.alternatives if len(self.words(at)[0]) >= min_symbols])
        symbols, directives = self.words(line)
        change(symbols)
        self.lines[line] = self.lines[line][:4] + " ".join((symbols or ["%empty"]) + directives)

    def drop_alternative(self) -> None:
        line = self.chance.choice(self.alternatives)
        if self.lines[line + 1].startswith("  | "):
            self.lines[line + 1] = self.lines[line][:4] + self.lines[line + 1][4:]
        del self.lines[line]

    def drop_symbol(self) -> None:
        self.edit_symbols(lambda symbols: symbols.pop(self.chance.randrange(len(symbols))), 1)

    def swap_symbols(self) -> None:
        def swap(symbols: list[str]) -> None:
            at = self.chance.randrange(len(symbols) - 1)
            symbols[at], symbols[at + 1] = symbols[at + 1], symbols[at]
        self.edit_symbols(swap, 2)

    def replace_token(self) -> None:
        tokens = sorted({word for line in self.alternatives for word in self.words(line)[0]}
                        - self.rules)

        def replace(symbols: list[str]) -> None:
            at = self.chance.randrange(len(symbols))
            if symbols[at] not in self.rules:
                symbols[at] = self.chance.choice(tokens)
        self.edit_symbols(replace, 1)

    def flip_associativity(self) -> None:
        if self.levels:
            line = self.chance.choice(self.levels)
            keyword, tokens = self.lines[line].split(" ", 1)
            other = self.chance.choice(sorted({"%left", "%right", "%nonassoc"} - {keyword}))
            self.lines[line] = f"{other} {tokens}"

    def swap_precedence_lines(self) -> None:
        whole = [at for at in self.levels if not self.lines[at + 1].startswith(" ")]
        if len(whole) > 1:
            at = self.chance.randrange(len(whole) - 1)
            first = whole[at]
            second = whole[at + 1] if self.chance.random() < 0.5 else self.chance.choice(whole)
            self.lines[first], self.lines[second] = self.lines[second], self.lines[first]


SLIPS = (Editor.drop_alternative, Editor.drop_symbol, Editor.swap_symbols, Editor.replace_token,
         Editor.flip_associativity, Editor.swap_precedence_lines)
