"""ANTLR 4.13. The variable ANTLR_JAR names its complete jar, and a JDK runs it.

Run as a program, this confirms antlr/verdicts.txt, to which the C++ tests hold the checks.
"""

import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path
from random import Random

from peer import Peer
from slips import replace_one

HERE = Path(__file__).resolve().parent


def messages(files: Sequence[Path]) -> list[list[str]]:
    """ANTLR's errors and warnings for each file, from one Java process."""
    jar = os.environ.get("ANTLR_JAR") or sys.exit("Set ANTLR_JAR to ANTLR 4.13's complete jar.")
    done = subprocess.run(["java", "-XX:TieredStopAtLevel=1", "-Dfile.encoding=UTF-8",
                           "-cp", jar, HERE / "antlr_judge.java"],
                          input="".join(f"{file.resolve()}\n" for file in files),
                          capture_output=True, text=True, errors="replace")
    version, *lines = done.stdout.splitlines() or [""]
    if done.returncode != 0 or not version.startswith("4.13"):
        sys.exit(f"{jar} does not run as ANTLR 4.13: {version} {done.stderr[-500:]}")
    return [line.split("\t")[:-1] for line in lines]


def refusals(files: Sequence[Path]) -> list[str | None]:
    return [next((each for each in found if each.startswith("error")), None)
            for found in messages(files)]


def confirm_verdicts() -> int:
    lines = (HERE / "antlr/verdicts.txt").read_text(encoding="utf-8").split("\n")[:-1]
    cases = [line.split(" ", 1) for line in lines if not line.startswith("#")]
    with tempfile.TemporaryDirectory() as folder:
        files = [Path(folder, str(number), "G.g4") for number in range(len(cases))]
        for file, (_, text) in zip(files, cases):
            file.parent.mkdir()
            file.write_text(text.replace("⏎", "\n") + "\n", encoding="utf-8")
        found = messages(files)
    wrong = 0
    for (verdict, text), theirs in zip(cases, found, strict=True):
        if verdict != min((each.split()[0] for each in theirs), default="clean"):
            wrong += 1
            print(verdict, text, theirs)
    print(f"antlr: {len(cases)} verdicts, {wrong} wrong")
    return 1 if wrong else 0


def pick(pattern: str, text: str, random: Random) -> str:
    return str(random.choice(re.findall(pattern, text) or ["x"]))


def flip_first_letter(text: str, random: Random) -> str:
    word = pick(r"\b[A-Za-z]\w*", text, random)
    return replace_one(text, rf"\b{word}\b", word[0].swapcase() + word[1:], random)


def rename_everywhere(text: str, random: Random) -> str:
    name = random.choice(["EOF", "SKIP", "HIDDEN", "mode", "options", "text",
                          pick(r"(?m)^\w+", text, random)])
    old = pick(r"\b[A-Za-z]\w+", text, random)
    return re.sub(rf"\b{old}\b", name, text)


def add_command(text: str, random: Random) -> str:
    name = pick(r"\b[A-Z]\w*", text, random)
    command = random.choice(["skip", "more", "popMode", f"type({name})", f"channel({name})",
                             f"pushMode({name})", "channel(HIDDEN)"])
    return replace_one(text, r"(?m);$", f" -> {command};", random)


def add_label(text: str, random: Random) -> str:
    label = pick(r"\b[a-z]\w*", text, random) + random.choice(["=", "+="])
    return replace_one(text, r"(?<= )[A-Za-z'(]", label + r"\g<0>", random)


def add_alternative_label(text: str, random: Random) -> str:
    label = pick(r"\b[A-Za-z]\w*", text, random)
    return replace_one(text, r" [|;]", f" # {label}" + r"\g<0>", random)


def add_reference(text: str, random: Random) -> str:
    name = pick(r"\w+(?=\+?=|\.|\]| :)", text, random)
    member = random.choice(["", ".text", ".line", ".ctx", ".value", " = 1"])
    return replace_one(text, r" [|;#]", f" {{ ${name}{member}; }}" + r"\g<0>", random)


def change_suffix(text: str, random: Random) -> str:
    return replace_one(text, r"(?<=[\w')\]])[?*+]?(?= )", random.choice(["?", "*", "+", "*?"]),
                       random)


def add_negation(text: str, random: Random) -> str:
    return replace_one(text, r"(?<= )[A-Za-z'(\[]", r"~\g<0>", random)


def add_backslash(text: str, random: Random) -> str:
    return replace_one(text, r"(?<= ['\[])[^ ]", r"\\\g<0>", random)


def add_end(text: str, random: Random) -> str:
    return replace_one(text, r"\)", " | EOF)", random)


def move_line(text: str, random: Random) -> str:
    lines = text.splitlines(keepends=True)
    line = lines.pop(random.randrange(len(lines)))
    lines.insert(random.randrange(len(lines) + 1), line)
    return "".join(lines)


PEER = Peer("antlr4", sorted(HERE.glob("antlr/*.g4")), refusals,
            [flip_first_letter, rename_everywhere, add_command, add_label, add_alternative_label,
             add_reference, change_suffix, add_negation, add_backslash, add_end, move_line])

if __name__ == "__main__":
    sys.exit(confirm_verdicts())
