"""Imports what the other parts of the tests have already."""

import sys
from pathlib import Path

sys.path += [str(Path(__file__).resolve().parents[1] / part) for part in ("slips", "bench")]

from bison_table import BisonRefused, BisonTable, Production  # noqa: E402
from editor import SLIPS, Editor  # noqa: E402
from locations import CORPUS, PROGRAM  # noqa: E402
from lsp_client import URI, Client  # noqa: E402

__all__ = ["BisonRefused", "BisonTable", "CORPUS", "Client", "Editor", "PROGRAM", "Production",
           "SLIPS", "URI"]
