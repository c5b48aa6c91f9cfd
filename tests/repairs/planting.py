"""Plants a conflict in a corpus grammar, in the ways that people come by one."""

import random

from neighbours import SLIPS, BisonRefused, Editor
from version import Version

MAX_ATTEMPTS = 12
MAX_PLANTED_CONFLICTS = 60


class Planter(Editor):
    def rule_at(self, line: int) -> str:
        return next(name for name in reversed(self.lines[:line]) if name in self.rules)

    def add_after(self, line: int, symbols: list[str]) -> None:
        self.lines.insert(line + 1, "  | " + (" ".join(symbols) or "%empty"))

    def add_covered_alternative(self) -> None:
        line = self.chance.choice(self.alternatives)
        symbols = self.words(line)[0]
        places = [at for at, symbol in enumerate(symbols) if symbol in self.rules]
        if places:
            at = self.chance.choice(places)
            symbols[at:at + 1] = self.words(self.lines.index(symbols[at]) + 1)[0]
            self.add_after(line, symbols)

    def add_empty_alternative(self) -> None:
        self.add_after(self.chance.choice(self.alternatives), [])

    def join_lists(self) -> None:
        """Makes `l: l ',' l` of `l: l ',' x`."""
        line = self.chance.choice([at for at in self.alternatives
                                   if self.words(at)[0][:1] == [self.rule_at(at)]])
        symbols = self.words(line)[0]
        self.lines[line] = self.lines[line][:4] + " ".join(symbols[:-1] + symbols[:1])

    def add_mid_rule_action(self) -> None:
        self.edit_symbols(
            lambda symbols: symbols.insert(self.chance.randrange(len(symbols)), "{ mark(); }"), 2)

    def drop_level(self) -> None:
        if self.levels:
            line = self.chance.choice(self.levels)
            self.lines[line] = "%token " + self.lines[line].split(" ", 1)[1]

    def make_slip(self) -> None:
        self.chance.choice(SLIPS)(self)


PLANTS = (Planter.add_covered_alternative, Planter.drop_level, Planter.add_mid_rule_action,
          Planter.join_lists, Planter.add_empty_alternative, Planter.make_slip)


def with_planted_conflict(original: Version, seed: int) -> Version | None:
    """The seed chooses the way, and the next way takes over if that one makes no conflict."""
    for attempt in range(MAX_ATTEMPTS):
        planter = Planter(original.text, random.Random(f"{seed}-{attempt}"))
        PLANTS[(seed + attempt // 3) % len(PLANTS)](planter)
        try:
            planted = Version("\n".join(planter.lines))
        except BisonRefused:
            continue
        added = planted.table.conflicts - original.table.conflicts
        if 0 < added <= MAX_PLANTED_CONFLICTS and not planted.table.errors:
            return planted
    return None
