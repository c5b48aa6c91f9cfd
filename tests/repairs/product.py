"""Asks Lookahead for repairs, as a script and as an editor would."""

import json
import re
import subprocess
import tempfile
from pathlib import Path
from typing import Any, NamedTuple

from neighbours import PROGRAM, URI, Client

EFFECTS = ("same", "accepts-more", "regroups", "hides", "changes-language")
SAFE_EFFECTS = EFFECTS[:3]


class ProductFailed(Exception):
    pass


class Step(NamedTuple):
    id: str
    title: str
    effect: str
    witnesses: list[tuple[str, ...]]
    claims_no_loss: bool

    @property
    def kinds(self) -> list[str]:
        return [kind for kind in re.findall(r"([a-z-]+)\(", self.id) if kind != "sequence"]


class Repair(NamedTuple):
    text: str
    steps: list[Step]
    left: int


class QuickFix(NamedTuple):
    text: str
    step: Step
    is_preferred: bool


def read_step(identity: str, title: str, fields: dict[str, Any]) -> Step:
    witnesses = [tuple(witness["tokens"]) for witness in fields.get("witnesses", [])]
    return Step(identity, title, fields.get("effect", "missing"), witnesses,
                fields.get("losesNothing", False))


def fix(grammar: Path, keep_trees: bool = False, seconds: float = 300) -> Repair:
    flags = ["--keep-trees"] if keep_trees else []
    try:
        run = subprocess.run([PROGRAM, "fix", grammar, "--format", "json", *flags],
                             capture_output=True, errors="replace", timeout=seconds)
    except subprocess.TimeoutExpired:
        raise ProductFailed(f"no answer in {seconds:g} s") from None
    if run.returncode not in (0, 1) or not run.stdout:
        raise ProductFailed(f"exit status {run.returncode}: {run.stderr.strip()}")
    answer = json.loads(run.stdout)
    if "text" not in answer or run.returncode != (answer["left"] > 0):
        raise ProductFailed(f"exit status {run.returncode} with {answer.get('left')} left")
    steps = [read_step(step["id"], step["title"], step) for step in answer["steps"]]
    return Repair(answer["text"], steps, answer["left"])


def fix_text(text: str, keep_trees: bool = False) -> Repair:
    with tempfile.TemporaryDirectory() as folder:
        grammar = Path(folder) / "grammar.y"
        grammar.write_text(text)
        return fix(grammar, keep_trees)


def edited(text: str, edits: list[dict[str, Any]]) -> str:
    """The text must be ASCII, as the protocol counts in UTF-16."""
    starts = [0, *(newline.end() for newline in re.finditer("\n", text))]
    pieces, done = [], 0

    def offset(edit: dict[str, Any], side: str) -> int:
        return int(starts[edit["range"][side]["line"]] + edit["range"][side]["character"])
    for edit in sorted(edits, key=lambda edit: offset(edit, "start")):
        pieces += [text[done:offset(edit, "start")], edit["newText"]]
        done = offset(edit, "end")
    return "".join(pieces) + text[done:]


def quick_fixes(text: str) -> list[QuickFix]:
    whole = {"start": {"line": 0, "character": 0},
             "end": {"line": text.count("\n"), "character": 0}}
    try:
        with Client(PROGRAM, text) as client:
            actions = client.request("textDocument/codeAction", {
                "textDocument": {"uri": URI}, "range": whole,
                "context": {"diagnostics": client.diagnostics, "only": ["quickfix"]}})
    except (RuntimeError, KeyError, BrokenPipeError) as error:
        raise ProductFailed(f"the server gave no quick fixes: {error!r}") from error
    return [QuickFix(edited(text, action["edit"]["changes"][URI]),
                     read_step(action["data"]["fix"], action["title"], action["data"]),
                     action.get("isPreferred", False)) for action in actions]
