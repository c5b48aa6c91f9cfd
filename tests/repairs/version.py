"""One version of a grammar: what Bison's parser accepts, and what its productions derive."""

import random
import tempfile
from functools import cached_property
from pathlib import Path

from earley import Recogniser
from neighbours import BisonTable, Production
from sentences import Generator, Sentence

MAX_PRODUCTIONS_OF_SMALL = 80


class Version:
    def __init__(self, text: str) -> None:
        """Raises `BisonRefused`."""
        self.text = text
        with tempfile.TemporaryDirectory() as folder:
            grammar = Path(folder) / "grammar.y"
            grammar.write_text(text)
            self.table = BisonTable(grammar)
        self.productions = set(self.table.rules.values())
        self.verdicts: dict[Sentence, bool] = {}
        self.is_sentence: dict[Sentence, bool] = {}

    @cached_property
    def generator(self) -> Generator:
        return Generator(self.table)

    @cached_property
    def recogniser(self) -> Recogniser:
        return Recogniser(self.generator)

    @cached_property
    def usual_sentences(self) -> list[Sentence]:
        is_small = len(self.productions) <= MAX_PRODUCTIONS_OF_SMALL
        return (self.generator.short() if is_small else []) + self.generator.covering()

    def sentences(self, count: int, focus: set[Production]) -> list[Sentence]:
        """The short and the covering ones, then random ones, half of them through the focus."""
        chance = random.Random(self.text)
        found = (self.usual_sentences + self.generator.at_random(count // 2, chance)
                 + self.generator.at_random(count // 2, chance, focus))
        self.is_sentence.update(dict.fromkeys(found, True))
        return found

    def accepts(self, sentence: Sentence) -> bool:
        if sentence not in self.verdicts:
            self.verdicts[sentence] = self.table.accepts(sentence)
        return self.verdicts[sentence]

    def derives(self, sentence: Sentence) -> bool:
        if sentence not in self.is_sentence:
            self.is_sentence[sentence] = self.accepts(sentence) or self.recogniser.derives(sentence)
        return self.is_sentence[sentence]


def sentences_of_both(old: Version, new: Version, count: int,
                      focus: set[Production]) -> list[Sentence]:
    """The shortest come first. Many go through the focus and the productions that differ."""
    focus = focus | (old.productions ^ new.productions)
    found = old.sentences(count, focus)
    if new.productions != old.productions:
        found += new.sentences(count, focus)
    return sorted(dict.fromkeys(found), key=len)
