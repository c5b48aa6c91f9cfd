"""Tries the repairs of one grammar, and collects what was seen and what was wrong."""

from collections import Counter
from dataclasses import dataclass, field

from effects import Fault, claim_faults, difference_faults
from neighbours import BisonRefused, Production
from product import SAFE_EFFECTS, ProductFailed, Step, fix_text, quick_fixes
from version import Version, sentences_of_both


@dataclass
class Outcome:
    name: str
    text: str = ""
    counts: Counter[str] = field(default_factory=Counter)
    faults: list[Fault] = field(default_factory=list)


class Trial:
    def __init__(self, name: str, old: Version, random_sentences: int,
                 focus: set[Production] | None = None) -> None:
        self.old, self.random_sentences, self.focus = old, random_sentences, focus or set()
        self.outcome = Outcome(name, old.text, Counter(grammars=1))
        self.compared: dict[tuple[str, tuple[str, ...]], Version] = {}

    def note(self, source: str, steps: list[Step], faults: list[Fault]) -> None:
        titles = "".join(f"\n    [{step.effect}] {step.title}" for step in steps)
        self.outcome.faults += [Fault(f"{source}: {check}", detail + titles)
                                for check, detail in faults]

    def compare(self, source: str, text: str, steps: list[Step]) -> Version | None:
        key = (text, tuple(step.title for step in steps))
        if key in self.compared:
            return self.compared[key]
        try:
            new = self.compared[key] = Version(text)
        except BisonRefused as refusal:
            self.note(source, steps, [Fault("Bison refuses the result", str(refusal))])
            return None
        sentences = sentences_of_both(self.old, new, self.random_sentences, self.focus)
        # A comment or a %expect is checked too, but is too easy to count as a fix that was seen.
        if new.table.states != self.old.table.states:
            self.outcome.counts.update(step.effect for step in steps)
        self.outcome.counts["sentences"] += len(sentences)
        self.note(source, steps, [
            *(Fault("Bison refuses the result", error) for error in new.table.errors),
            *difference_faults(self.old, new, steps, sentences),
            *claim_faults(self.old, new, steps)])
        return new

    def try_fix(self, keep_trees: bool) -> list[Step]:
        source = "fix --keep-trees" if keep_trees else "fix"
        try:
            text, steps, left = fix_text(self.old.text, keep_trees)
        except ProductFailed as failure:
            self.note(source, [], [Fault("the program failed", str(failure))])
            return []
        new = self.compare(source, text, steps) if text != self.old.text else self.old
        faults = [Fault("a forbidden step is taken", step.effect) for step in steps
                  if step.effect not in SAFE_EFFECTS or (keep_trees and step.effect == "regroups")]
        if bool(steps) != (text != self.old.text):
            faults.append(Fault("the steps do not match the text", f"{len(steps)} steps"))
        if new and left != new.table.conflicts:
            faults.append(Fault("`left` is wrong", f"{left}, and Bison has {new.table.conflicts}"))
        self.note(source, steps, faults)
        if not keep_trees:
            self.outcome.counts.update(steps=len(steps), clean=int(left == 0))
        return steps

    def try_fix_both_ways(self) -> None:
        """Only a grammar that `fix` regroups puts --keep-trees to the test."""
        if any(step.effect == "regroups" for step in self.try_fix(keep_trees=False)):
            self.try_fix(keep_trees=True)
            self.outcome.counts["keep-trees"] += 1

    def try_quick_fixes(self) -> None:
        try:
            offered = quick_fixes(self.old.text)
        except ProductFailed as failure:
            self.note("quick fix", [], [Fault("the program failed", str(failure))])
            return
        for text, step, is_preferred in offered:
            self.compare("quick fix", text, [step])
            if is_preferred and step.effect not in SAFE_EFFECTS:
                self.note("quick fix", [step], [Fault("it must not be preferred", step.effect)])
        self.outcome.counts["quick fixes"] += len(offered)
