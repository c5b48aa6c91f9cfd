"""The seeded trials. Each stands alone, so they can run in parallel."""

import random
from pathlib import Path

from neighbours import BisonRefused
from planting import with_planted_conflict
from shrinking import shrunk
from small_grammars import Sketch, arbitrary, shaped
from trial import Outcome, Trial
from version import Version

FAMILIES = {"arbitrary": arbitrary, "shaped": shaped}
REGRESSIONS = sorted(Path(__file__).with_name("regressions").glob("*.y"))
MAX_CONFLICTS_OF_SMALL = 12
SENTENCES_FOR_SMALL = 60
SENTENCES_FOR_CORPUS = 1500


def version_of(sketch: Sketch) -> Version | None:
    """None unless Bison takes the grammar and finds a few conflicts in it."""
    try:
        version = Version(sketch.text())
    except BisonRefused:
        return None
    is_fit = 0 < version.table.conflicts <= MAX_CONFLICTS_OF_SMALL and not version.table.errors
    return version if is_fit else None


def try_everything(name: str, version: Version) -> Outcome:
    trial = Trial(name, version, SENTENCES_FOR_SMALL)
    trial.try_fix_both_ways()
    trial.try_quick_fixes()
    return trial.outcome


def try_regression(grammar: Path) -> Outcome:
    return try_everything(grammar.stem, Version(grammar.read_text()))


def try_small(family: str, seed: int, shrinks: bool) -> Outcome:
    name = f"{family} {seed}"
    chance = random.Random(name)
    while not (version := version_of(sketch := FAMILIES[family](chance))):
        pass
    outcome = try_everything(name, version)
    if not shrinks or not outcome.faults:
        return outcome
    failing = [outcome]

    def still_fails(candidate: Sketch) -> bool:
        smaller = version_of(candidate)
        result = try_everything(name, smaller) if smaller else Outcome(name)
        if all(fault.check != outcome.faults[0].check for fault in result.faults):
            return False
        failing.append(result)
        return True
    shrunk(sketch, still_fails)
    return Outcome(name, failing[-1].text, outcome.counts, failing[-1].faults)


def try_planted(grammar: Path, seed: int) -> Outcome:
    name = f"{grammar.stem} {seed}"
    original = Version(grammar.read_text())
    planted = with_planted_conflict(original, seed)
    if not planted:
        return Outcome(name)
    trial = Trial(name, planted, SENTENCES_FOR_CORPUS, planted.productions - original.productions)
    trial.try_fix_both_ways()
    return trial.outcome
