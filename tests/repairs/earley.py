"""Tells whether a grammar derives a sentence, whatever its parser does (Earley, 1970)."""

from collections import defaultdict

from neighbours import Production
from sentences import Generator, Sentence

# A production, the place of the dot, and the position at which it began.
Item = tuple[Production, int, int]


class Recogniser:
    def __init__(self, grammar: Generator) -> None:
        self.grammar = grammar
        self.nullable = {rule for rule, phrase in grammar.shortest.items() if not phrase}
        self.begun_by: dict[str, list[Production]] = defaultdict(list)
        for production in grammar.productions:
            for symbol in production.symbols:
                self.begun_by[symbol].append(production)
                if symbol not in self.nullable:
                    break
        self.predictions: dict[str, dict[str, set[Production]]] = {}

    def predictions_for(self, token: str) -> dict[str, set[Production]]:
        """By rule, the productions that can begin with the token. A large grammar needs this."""
        if token not in self.predictions:
            found = self.predictions[token] = {}
            symbols = [token]
            for symbol in symbols:
                for production in self.begun_by[symbol]:
                    if production.lhs not in found:
                        symbols.append(production.lhs)
                    found.setdefault(production.lhs, set()).add(production)
        return self.predictions[token]

    def derives(self, sentence: Sentence) -> bool:
        goal = Production("", (self.grammar.start,))
        items: list[Item] = [(goal, 0, 0)]
        waiting: list[dict[str, list[Item]]] = []
        for place, token in enumerate((*sentence, "")):
            predictions = self.predictions_for(token)
            waiting.append(defaultdict(list))
            seen = set(items)
            for item in items:
                production, dot, origin = item
                following: list[Item] = []
                if dot == len(production.symbols):
                    following = waiting[origin][production.lhs]
                else:
                    symbol = production.symbols[dot]
                    if not waiting[place][symbol]:
                        following = [(each, 0, place) for each in predictions.get(symbol, ())]
                    waiting[place][symbol].append((production, dot + 1, origin))
                    if symbol in self.nullable:
                        following.append((production, dot + 1, origin))
                fresh = set(following) - seen
                seen |= fresh
                items += fresh
            items = list(waiting[place][token])
        return (goal, 1, 0) in seen
