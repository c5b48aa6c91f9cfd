"""What the comparison needs to know of a real generator."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from random import Random

# A slip is a mistake that an author might make. It may return the text unchanged.
Slip = Callable[[str, Random], str]


@dataclass(frozen=True)
class Peer:
    dialect: str
    # The valid grammars that slips are planted in, by default.
    samples: Sequence[Path]
    # For each file, the generator's first error, or None if it accepts the file. Each file is alone
    # in its folder. All come at once, as some generators are slow to start.
    refusals: Callable[[Sequence[Path]], list[str | None]]
    # Mistakes that only this notation allows. Those of slips.py are always planted too.
    slips: Sequence[Slip] = ()
