"""Where the program and the corpus are."""

import os
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CORPUS = Path(os.environ.get("LOOKAHEAD_CORPUS", ROOT.parent / "shared/corpus")) / "yacc"
PROGRAM = Path(os.environ.get("LOOKAHEAD_PROGRAM", ROOT / "build/bin/lookahead"))
