"""Builds a parser with Bison and the C compiler, and runs it."""

import re
import subprocess
import tempfile
from pathlib import Path

DRIVER = Path(__file__).with_name("driver.c")
FLAGS = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all", "-Werror=format",
         "-Werror=int-conversion", "-Werror=incompatible-pointer-types",
         "-Werror=implicit-function-declaration"]
VALUE_WARNING = re.compile("warning: (type clash|unset value|empty rule for typed)")


class ParserFailed(Exception):
    pass


def results(grammar: str, inputs: list[str]) -> dict[str, str | None]:
    """What the parser prints for each input, or None if it rejects that."""
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "parser.y").write_text(grammar)
        for command in (["bison", "-Wnone", "-Wother", "-o", "parser.c", "parser.y"],
                        ["cc", *FLAGS, "-I.", "-o", "parser", str(DRIVER)], ["./parser"]):
            run = subprocess.run(command, cwd=folder, input="".join(f"{each}\n" for each in inputs),
                                 capture_output=True, errors="replace", timeout=120)
            if run.returncode != 0 or VALUE_WARNING.search(run.stderr):
                raise ParserFailed(f"{command[0]}: {run.stderr[:1000]}")
    return {each: None if line.endswith("REJECTED") else line
            for each, line in zip(inputs, run.stdout.splitlines(), strict=True)}
