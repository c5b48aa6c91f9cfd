"""Mistakes that can be made in any notation."""

import re
from random import Random

from peer import Slip

WORD = re.compile(r"[A-Za-z_][A-Za-z_0-9]*")
SIGN = re.compile(r"[^\w\s]")
LINE = re.compile(r"^.*\S.*\n", re.MULTILINE)


def replace_one(text: str, pattern: re.Pattern[str] | str, template: str, random: Random) -> str:
    """Replaces one match, chosen at random."""
    matches = list(re.finditer(pattern, text))
    if not matches:
        return text
    match = random.choice(matches)
    return text[:match.start()] + match.expand(template) + text[match.end():]


def drop_line(text: str, random: Random) -> str:
    return replace_one(text, LINE, "", random)


def repeat_line(text: str, random: Random) -> str:
    return replace_one(text, LINE, r"\g<0>\g<0>", random)


def drop_word(text: str, random: Random) -> str:
    return replace_one(text, WORD, "", random)


def misspell_word(text: str, random: Random) -> str:
    return replace_one(text, WORD, r"\g<0>x", random)


def confuse_words(text: str, random: Random) -> str:
    return replace_one(text, WORD, random.choice(WORD.findall(text)), random)


def drop_sign(text: str, random: Random) -> str:
    return replace_one(text, SIGN, "", random)


def repeat_sign(text: str, random: Random) -> str:
    return replace_one(text, SIGN, r"\g<0>\g<0>", random)


def change_number(text: str, random: Random) -> str:
    return replace_one(text, r"\d+", str(random.randrange(10)), random)


COMMON_SLIPS: list[Slip] = [drop_line, repeat_line, drop_word, misspell_word, confuse_words,
                            drop_sign, repeat_sign, change_number]
