"""GNU Bison, and the slips that its declarations and actions invite."""

import os
import subprocess
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from random import Random

from peer import Peer
from slips import replace_one

DECLARATIONS = (
    '%language "c++"', '%language "java"', '%skeleton "glr.c"', "%glr-parser", "%yacc", "%header",
    "%pure-parser", "%error-verbose", "%token-table", '%name-prefix "p"', '%require "3"',
    "%union { int n; }", "%union value { int n; }", "%define api.value.type variant",
    "%define api.value.type {long}", "%define api.pure", "%define api.push-pull push",
    "%define api.namespace {a::}", "%define api.token.raw", "%define api.token.constructor",
    "%define api.location.type {place}", "%define parse.error custom", "%code imports { }",
    "%code requires { }", "%destructor { } <*>", "%printer { } <*>", '%token "alias"',
    "%token PLUS 43", "%nterm spare")
LITERALS = ("'=='", "''", "'\\0'", "'\\q'", "'\\u20ac'", "'\\101'", '"text"', '_("text")')
REFERENCES = ("$$", "$0", "$1", "$4", "$<n>1", "$nothing", "@1", "$")


def add_declaration(text: str, random: Random) -> str:
    return replace_one(text, r"(?m)^%[a-z%]", random.choice(DECLARATIONS) + r"\n\g<0>", random)


def change_directive(text: str, random: Random) -> str:
    keyword = random.choice(("token", "type", "nterm", "left", "start"))
    return replace_one(text, r"%(token|type|nterm|left|right)\b", "%" + keyword, random)


def write_underscore(text: str, random: Random) -> str:
    return replace_one(text, r"(?m)^(%.*[a-z])-(?=[a-z])", r"\1_", random)


def quote_value(text: str, random: Random) -> str:
    template = random.choice((r'\1"\2"', r"\1{\2}", r"\1\2", r"\1"))
    return replace_one(text, r'(?m)^(%define \S+ )[{"]?([\w.-]+)["}]?$', template, random)


def change_type(text: str, random: Random) -> str:
    return replace_one(text, r"<\w+>", random.choice(("", "<>", "<*>", "<other>")), random)


def change_literal(text: str, random: Random) -> str:
    return replace_one(text, r"'[^']'", random.choice(LITERALS).replace("\\", r"\\"), random)


def change_reference(text: str, random: Random) -> str:
    return replace_one(text, r"\$(\$|\w+)", random.choice(REFERENCES), random)


def drop_action(text: str, random: Random) -> str:
    return replace_one(text, r"\{ \$[^{}]*\}", "", random)


def refusal(file: Path) -> str | None:
    done = subprocess.run(["bison", "-Wnone", "-fno-caret", file.name], cwd=file.parent,
                          capture_output=True, encoding="latin-1", env=os.environ | {"LC_ALL": "C"})
    return done.stderr.partition("\n")[0] if done.returncode else None


def refusals(files: Sequence[Path]) -> list[str | None]:
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(refusal, files))


PEER = Peer("yacc", sorted(Path(__file__).with_name("bison").iterdir()), refusals,
            [add_declaration, change_directive, write_underscore, quote_value, change_type,
             change_literal, change_reference, drop_action])
