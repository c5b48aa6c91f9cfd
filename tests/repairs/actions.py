"""Checks that the parser of a grammar in cases/ computes the same before and after its fix.

The comment that opens a case has these lines:

    fix: KIND                  `fix` must take steps of this kind, and no others.
    quick fix: KIND            Or: the editor must offer this kind.
    never: KIND [WORD]         Or: neither may, though the editor does with a string for WORD.
    keeps: INPUT => OUTPUT     Both parsers print this.
    gains: INPUT => OUTPUT     The old parser rejects it, and the new one prints this.
    regroups: INPUT => OUTPUT  The old parser prints something else.

A generated input that the old parser accepts must give the same output, unless it is regrouped.
"""

import re
import string
from pathlib import Path
from typing import Iterator

from compiled import ParserFailed, results
from effects import Fault
from neighbours import BisonRefused
from product import ProductFailed, QuickFix, Step, fix_text, quick_fixes
from sentences import Sentence
from trial import Outcome
from version import Version

CASES = sorted(Path(__file__).with_name("cases").glob("*.y"))
KINDS = ("declare-precedence", "prefer-shift", "prefer-reduction", "narrow-operand",
         "remove-covered", "take-out-case", "write-out-case", "absorb-follower", "turn-list",
         "inline", "remove-epsilon", "merge-rules", "share-action", "delay-action", "left-factor",
         "stratify", "split-dangling-else", "define-ielr", "remove-repeated")
PRELUDE = """%union { int number; const char *text; }
%token <number> NUM
%token <text> ID
"""
RANDOM_SENTENCES = 200
MAX_TOKENS = 40


def spelled(sentence: Sentence) -> str:
    """Neighbours get different values, so that swapping two shows."""
    return " ".join({"NUM": str(9 - place % 7), "ID": string.ascii_lowercase[place % 26]}
                    .get(token, token.strip("'")) for place, token in enumerate(sentence))


def offered_of_kind(text: str, kind: str) -> list[QuickFix]:
    """Those with the fewest steps come first."""
    return sorted((each for each in quick_fixes(text) if kind in each.step.kinds),
                  key=lambda each: len(each.step.kinds))


class Case:
    def __init__(self, path: Path) -> None:
        self.text = PRELUDE + path.read_text()
        self.lines: list[tuple[str, str]] = re.findall(
            r"^   ([a-z ]+): (.*)$", self.text[:self.text.index("*/")], re.M)
        self.stated = [(verb, *line.split(" => ")) for verb, line in self.lines
                       if verb in ("keeps", "gains", "regroups")]
        self.old = Version(self.text)
        self.sentences = [each for each in self.old.sentences(RANDOM_SENTENCES, set())
                          if len(each) <= MAX_TOKENS]
        self.inputs = [*(each for _, each, _ in self.stated), *map(spelled, self.sentences)]
        self.before = results(self.text, self.inputs)

    def repair(self) -> tuple[str, list[Step]]:
        way, wanted = self.lines[0]
        kind, _, word = wanted.partition(" ")
        if way == "quick fix":
            offered = offered_of_kind(self.text, kind)
            if not offered:
                raise ProductFailed(f"{kind} is not offered")
            return offered[0].text, [offered[0].step]
        text, steps, _ = fix_text(self.text)
        taken = {each for step in steps for each in step.kinds}
        if way == "fix" and taken != {kind}:
            raise ProductFailed(f"`fix` took {[step.id for step in steps]}")
        if way == "never" and (kind in taken or offered_of_kind(self.text, kind)):
            raise ProductFailed(f"{kind} is offered")
        if word and not offered_of_kind(self.text.replace(word, '"text"'), kind):
            raise ProductFailed(f"{kind} is not offered without {word} either")
        return text, steps

    def faults(self, text: str, steps: list[Step]) -> Iterator[Fault]:
        new, after = Version(text), results(text, self.inputs)
        regroups = any(step.effect == "regroups" for step in steps)

        def fault(check: str, source: str) -> Fault:
            return Fault(check, f"`{source}` gave {self.before[source]!r}, and now gives "
                                f"{after[source]!r} with\n{text}")
        for verb, source, output in self.stated:
            was_right = {"keeps": self.before[source] == output,
                         "gains": self.before[source] is None,
                         "regroups": regroups and self.before[source] not in (None, output)}[verb]
            if not was_right or after[source] != output:
                yield fault(f"it is not so that the fix {verb} {output!r}", source)
        for sentence in self.sentences:
            source = spelled(sentence)
            if [self.old.accepts(sentence), new.accepts(sentence)] != [
                    self.before[source] is not None, after[source] is not None]:
                yield fault("the replay of the tables differs from the real parsers", source)
                return
            if self.before[source] in (None, after[source]):
                continue
            is_regrouped = regroups and self.old.table.parse(sentence) != new.table.parse(sentence)
            if after[source] is None or not is_regrouped:
                yield fault("the actions compute something else", source)
                return


def try_case(path: Path) -> Outcome:
    outcome = Outcome(path.name)
    try:
        case = Case(path)
        if not case.stated or not case.old.table.conflicts:
            raise ProductFailed("a case needs a conflict and a stated value")
        text, steps = case.repair()
        outcome.faults += case.faults(text, steps)
        outcome.counts.update({kind for step in steps for kind in step.kinds})
        outcome.counts.update(step.effect for step in steps)
        outcome.counts.update(grammars=1, sentences=len(case.before))
    except (BisonRefused, ParserFailed, ProductFailed) as failure:
        outcome.faults.append(Fault("the case cannot be run", str(failure)))
    return outcome
