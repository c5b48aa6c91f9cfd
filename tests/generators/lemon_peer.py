"""Lemon, and the slips that its labels, lists and conditions invite."""

import subprocess
from collections.abc import Sequence
from pathlib import Path
from random import Random

from peer import Peer
from slips import replace_one

DECLARATIONS = ("%wildcard OTHER.", "%fallback WORD KEY.", "%left AND.", "%token_class key A|B.",
                "%start_symbol file", "%default_type {int}", "%type term {int}", "%ifdef DEBUG",
                "%endif", " %ifndef DEBUG", "%union { int n; }", "spare ::= WORD.")


def add_declaration(text: str, random: Random) -> str:
    return replace_one(text, r"\n\n", rf"\n{random.choice(DECLARATIONS)}\n", random)


def change_label(text: str, random: Random) -> str:
    return replace_one(text, r"\([A-Z]+\)", random.choice(("(A)", "(B)", "(_A)", "()", "")), random)


def change_case(text: str, random: Random) -> str:
    word = random.choice(text.split())
    return text.replace(word, word.swapcase(), 1)


def change_type(text: str, random: Random) -> str:
    return replace_one(text, r"(?m)^(%\w*type.*)\{.*\}", r"\1{long}", random)


def join_symbols(text: str, random: Random) -> str:
    return replace_one(text, r"(::= \w+) (?=\w)", random.choice((r"\1|", r"\1 | ")), random)


def add_precedence(text: str, random: Random) -> str:
    mark = random.choice(("[OR]", "[NOT]", "[expr]", "[PLUS"))
    return replace_one(text, r"::=[^.]*\.", rf"\g<0> {mark}", random)


def refusal(file: Path) -> str | None:
    """Lemon has no warnings, so a conflict is a failure too."""
    done = subprocess.run(["lemon", "-q", file.name], cwd=file.parent, capture_output=True,
                          encoding="latin-1")
    return (done.stderr + done.stdout).partition("\n")[0] if done.returncode else None


def refusals(files: Sequence[Path]) -> list[str | None]:
    return [refusal(file) for file in files]


PEER = Peer("lemon", sorted(Path(__file__).with_name("lemon").iterdir()), refusals,
            [add_declaration, change_label, change_case, change_type, join_symbols, add_precedence])
