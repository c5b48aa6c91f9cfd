"""Makes a grammar smaller while it still shows a fault."""

from typing import Callable, Iterator

from neighbours import Production
from small_grammars import Sketch


def smaller(sketch: Sketch) -> Iterator[Sketch]:
    levels, productions, has_actions = sketch
    if has_actions:
        yield sketch._replace(has_actions=False)
    for at in range(len(levels)):
        yield sketch._replace(levels=levels[:at] + levels[at + 1:])
    for rule in dict.fromkeys(lhs for lhs, _ in productions):
        yield sketch._replace(productions=[
            Production(lhs, tuple("X" if symbol == rule else symbol for symbol in symbols))
            for lhs, symbols in productions if lhs != rule])
    for at in range(len(productions)):
        yield sketch._replace(productions=productions[:at] + productions[at + 1:])
    for at, (lhs, symbols) in enumerate(productions):
        for place in range(len(symbols)):
            shorter = Production(lhs, symbols[:place] + symbols[place + 1:])
            yield sketch._replace(productions=[*productions[:at], shorter, *productions[at + 1:]])


def shrunk(sketch: Sketch, still_fails: Callable[[Sketch], bool]) -> Sketch:
    while found := next(filter(still_fails, smaller(sketch)), None):
        sketch = found
    return sketch
