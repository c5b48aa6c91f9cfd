"""Generates sentences from the productions in Bison's report, with no help from Lookahead."""

import random
from collections import defaultdict
from typing import Iterable

from neighbours import BisonTable, Production

Sentence = tuple[str, ...]
# A production, and a place in it.
Use = tuple[Production, int]

MAX_SHORT_LENGTH = 9
MAX_SHORT_SENTENCES = 300
MAX_SHORT_PHRASES = 4000


class Generator:
    """Leaves out the productions with `error`, as no scanner returns that token."""

    def __init__(self, table: BisonTable) -> None:
        self.start, self.end_token = table.start, table.end_token
        self.rules = {production.lhs for production in table.rules.values()}
        usable = [each for number, each in table.rules.items()
                  if number > 0 and "error" not in each.symbols]
        self.shortest: dict[str, Sentence] = {}
        self.find_shortest(usable)
        self.alternatives: dict[str, list[Production]] = defaultdict(list)
        for production in filter(self.is_productive, usable):
            self.alternatives[production.lhs].append(production)
        # The search is breadth-first, so the first use of each rule is the nearest to the start.
        self.uses: dict[str, list[Use]] = {self.start: []}
        self.productions: list[Production] = []
        reached = [self.start]
        for rule in reached:
            for production in self.alternatives[rule]:
                self.productions.append(production)
                for place, symbol in enumerate(production.symbols):
                    if symbol in self.rules:
                        if symbol not in self.uses:
                            reached.append(symbol)
                        self.uses.setdefault(symbol, []).append((production, place))

    def is_productive(self, production: Production) -> bool:
        return all(symbol in self.shortest or symbol not in self.rules
                   for symbol in production.symbols)

    def find_shortest(self, productions: list[Production]) -> None:
        has_changed = True
        while has_changed:
            has_changed = False
            for production in filter(self.is_productive, reversed(productions)):
                phrase = tuple(token for symbol in production.symbols
                               for token in self.shortest.get(symbol, (symbol,)))
                known = self.shortest.get(production.lhs)
                if known is None or len(phrase) < len(known):
                    self.shortest[production.lhs] = phrase
                    has_changed = True

    def short(self) -> list[Sentence]:
        """Every sentence, up to the length at which they become too many."""
        phrases: dict[tuple[str, int], set[Sentence]] = defaultdict(set)

        def phrases_of(symbols: Sentence, length: int) -> set[Sentence]:
            if not symbols:
                return set() if length else {()}
            if symbols[0] not in self.rules:
                return {(symbols[0], *tail) for tail in phrases_of(symbols[1:], length - 1)
                        } if length else set()
            return {head + tail for size in range(length + 1) if phrases[symbols[0], size]
                    for tail in phrases_of(symbols[1:], length - size)
                    for head in phrases[symbols[0], size]}

        found: list[Sentence] = []
        for length in range(MAX_SHORT_LENGTH + 1):
            known = -1
            while known < (known := sum(map(len, phrases.values()))):
                for lhs, symbols in reversed(self.productions):
                    phrases[lhs, length] |= phrases_of(symbols, length)
            found += sorted(phrases[self.start, length])
            if len(found) > MAX_SHORT_SENTENCES or known > MAX_SHORT_PHRASES:
                break
        return found

    def expand(self, symbols: Sentence, choices: int, chance: random.Random) -> Sentence:
        """Makes that many random choices at random places, and the shortest one elsewhere."""
        form = list(symbols)
        for _ in range(choices):
            places = [place for place, symbol in enumerate(form) if symbol in self.rules]
            if not places:
                break
            place = chance.choice(places)
            form[place:place + 1] = chance.choice(self.alternatives[form[place]]).symbols
        return tuple(token for symbol in form for token in self.shortest.get(symbol, (symbol,)))

    def through(self, production: Production, choices: int, chance: random.Random) -> Sentence:
        """A sentence that uses the production. More choices give it a longer way to the start."""
        rule, phrase = production.lhs, self.expand(production.symbols, choices, chance)
        detours = chance.randint(0, choices)
        while rule != self.start or (detours > 0 and self.uses[rule]):
            parent, place = chance.choice(self.uses[rule]) if detours > 0 else self.uses[rule][0]
            near = chance.randint(0, 2) if choices else 0
            phrase = (self.expand(parent.symbols[:place], near, chance) + phrase
                      + self.expand(parent.symbols[place + 1:], near, chance))
            rule, detours = parent.lhs, detours - 1
        return phrase

    def covering(self) -> list[Sentence]:
        return self.inputs(self.through(each, 0, random.Random(0)) for each in self.productions)

    def at_random(self, count: int, chance: random.Random,
                  focus: Iterable[Production] = ()) -> list[Sentence]:
        wanted = set(focus)
        pool = [each for each in self.productions if each in wanted] or self.productions
        return self.inputs(self.through(chance.choice(pool), chance.randint(1, 7), chance)
                           for _ in range(count if pool else 0))

    def inputs(self, sentences: Iterable[Sentence]) -> list[Sentence]:
        """A rule may name the end token, but no input goes on after it."""
        return [each for each in dict.fromkeys(sentences) if self.end_token not in each[:-1]]
