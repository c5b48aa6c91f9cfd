"""Checks what a fix says of itself against the parsers before and after it."""

import re
from typing import Iterator, NamedTuple

from product import EFFECTS, Step
from sentences import Sentence
from version import Version


class Fault(NamedTuple):
    check: str
    detail: str


def shown(sentence: Sentence) -> str:
    return f"`{' '.join(sentence)}`"


def difference_faults(old: Version, new: Version, steps: list[Step],
                      sentences: list[Sentence]) -> Iterator[Fault]:
    effects = {step.effect for step in steps}
    may_change = "changes-language" in effects
    checks = {
        "an input is lost": (
            not may_change or all(step.claims_no_loss for step in steps),
            lambda each: old.accepts(each) and not new.accepts(each)),
        "an input is gained in silence": (
            effects <= {"same", "hides"}, lambda each: new.accepts(each) and not old.accepts(each)),
        "the language is widened": (
            not may_change, lambda each: not old.derives(each) and new.derives(each)),
        "the language is narrowed": (
            not may_change, lambda each: not new.derives(each) and old.derives(each)),
    }
    for check, (applies, is_broken_by) in checks.items():
        example = next(filter(is_broken_by, sentences), None) if applies else None
        if example is not None:
            yield Fault(check, shown(example))


def witness_holds(old: Version, new: Version, effect: str, witness: Sentence,
                  is_first: bool, is_last: bool) -> bool:
    """The texts between steps are unknown, but each accepts all that the one before it did."""
    before, after = old.accepts(witness), new.accepts(witness)
    if effect == "accepts-more":
        return after and not before
    if effect == "regroups" and is_first and is_last:
        return before and after and old.table.parse(witness) != new.table.parse(witness)
    if effect == "regroups":
        return after and (before or not is_first)
    if effect == "hides":
        return not before and not (after and is_last) and old.derives(witness)
    if effect == "changes-language":
        return (before and not after) or old.derives(witness) != new.derives(witness)
    return False


def quoted_input(version: Version, title: str, verb: str) -> Sentence | None:
    """A title has a literal token without its quotes, and may cut a long input short."""
    quote = re.search(f"{verb} `([^`]*)`", title)
    if not quote or "…" in quote[1]:
        return None
    spellings = {symbol.strip("'\""): symbol for _, symbols in version.table.rules.values()
                 for symbol in symbols if symbol not in version.generator.rules}
    return tuple(spellings.get(word, word) for word in quote[1].split() if word != "ε")


def claim_faults(old: Version, new: Version, steps: list[Step]) -> Iterator[Fault]:
    for index, step in enumerate(steps):
        is_first, is_last = index == 0, index == len(steps) - 1
        if step.effect not in EFFECTS:
            yield Fault("the effect is unknown", step.effect)
        if step.effect in ("accepts-more", "regroups", "hides") and not step.witnesses:
            yield Fault("there is no witness", step.title)
        for witness in step.witnesses:
            if not witness_holds(old, new, step.effect, witness, is_first, is_last):
                yield Fault(f"a witness of {step.effect} is false", shown(witness))
        rejected = quoted_input(old, step.title, "still rejects")
        # Being a sentence shows that the words were read as the right tokens.
        if rejected is not None and (old.accepts(rejected) or (is_last and new.accepts(rejected))
                                     or not old.derives(rejected)):
            yield Fault("'still rejects' is false", shown(rejected))
