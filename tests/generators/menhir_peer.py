"""Menhir and ocamlyacc read the same files, so a file is refused only if both refuse it."""

import subprocess
from collections.abc import Sequence
from pathlib import Path
from random import Random

from peer import Peer
from slips import replace_one

SYMBOL = r"(?<=[ (])[A-Za-z]\w*(?=[ ;,)])"
RULE_NAME = r"(?m)^(?:let )?([a-z]\w*)(?=:| :=| ==)"
ACTION = r"(?<!%)\{[^{}\n]*\}"


def refusal(file: Path) -> str | None:
    # The table back-end is the one that takes most: it needs no types, and allows `error` anywhere.
    menhir, ocamlyacc = (
        subprocess.run([*command, file.name], cwd=file.parent, capture_output=True,
                       encoding="latin-1") for command in (["menhir", "--table"], ["ocamlyacc"]))
    # A failed assertion in Menhir's back-end is no verdict on the grammar.
    if menhir.returncode == 0 or ocamlyacc.returncode == 0 or "Assertion failed" in menhir.stderr:
        return None
    return " ".join(menhir.stderr[menhir.stderr.find("Error"):].split())


def refusals(files: Sequence[Path]) -> list[str | None]:
    return [refusal(file) for file in files]


def make_inline(text: str, random: Random) -> str:
    return replace_one(text, r"(?m)^[a-z]\w*(\([\w, ]*\))?:", r"%inline \g<0>", random)


def add_suffix(text: str, random: Random) -> str:
    return replace_one(text, SYMBOL, r"\g<0>" + random.choice("?*+"), random)


def change_arguments(text: str, random: Random) -> str:
    return replace_one(text, r"(?<=\w\()\w+, ", random.choice(["", r"\g<0>\g<0>"]), random)


def drop_action(text: str, random: Random) -> str:
    return replace_one(text, ACTION, "", random)


def empty_alternative(text: str, random: Random) -> str:
    return replace_one(text, r"(?m)^  \| .*\n", r"  | { () }\n\g<0>", random)


def drop_symbol(text: str, random: Random) -> str:
    return replace_one(text, r"(?<= )(\w+ = )?[A-Za-z]\w*;? (?=.*\{)", "", random)


def add_precedence(text: str, random: Random) -> str:
    return replace_one(text, ACTION, r"%prec PLUS \g<0>", random)


def add_attribute(text: str, random: Random) -> str:
    return replace_one(text, SYMBOL, r"\g<0> [@cost 1]", random)


def change_case(text: str, random: Random) -> str:
    pattern, case = random.choice([(RULE_NAME, str.capitalize), (r"\b[A-Z]{2,}\b", str.lower)])
    marked = replace_one(text, pattern, "\0\\g<0>\0", random).split("\0")
    return text.replace(marked[1], case(marked[1])) if len(marked) == 3 else text


def use_keyword(text: str, random: Random) -> str:
    word = random.choice(["$1", "$3", "$sloc(x)", "$startpos($0)", "$endpos($0)", "$syntaxerror"])
    return replace_one(text, r"(?<!%)\{ ", "{ ignore " + word + "; ", random)


def declare_symbol(text: str, random: Random) -> str:
    directive = random.choice(["%type <int>", "%start", "%start <int>", "%on_error_reduce"])
    words = [word for word in text.split() if word.isidentifier()]
    return text.replace("\n%%", f"\n{directive} {random.choice(words)}\n%%", 1)


PEER = Peer(dialect="menhir",
            samples=sorted(Path(__file__).with_name("menhir").glob("*.mly")),
            refusals=refusals,
            slips=[make_inline, add_suffix, change_arguments, drop_action, empty_alternative,
                   drop_symbol, add_precedence, add_attribute, change_case, use_keyword,
                   declare_symbol])
