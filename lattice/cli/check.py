"""`lattice check`."""

from __future__ import annotations

import argparse

from ..pack_files import load_files
from .options import describe_pack, pack_files

SUMMARY = "find the faults in grammars and lexicons"
EXAMPLES = """examples:
  lattice check --lang eu"""


def describe(parser: argparse.ArgumentParser) -> None:
    describe_pack(parser)


def execute(options: argparse.Namespace) -> int:
    load_files(pack_files(options))
    return 0
