"""Parsing the command line, running the command that it names, and reporting its errors and warnings."""

from __future__ import annotations

import argparse
import sys
import warnings
from collections.abc import Sequence
from functools import partial
from importlib import import_module

from ..batch import memory
from ..text.errors import LatticeError, LatticeWarning, Once
from ..text.overwriting import guarded
from ..version import __version__
from .placeholders import refuse_empty_names
from .process import say

_COMMANDS = ("run", "count", "eval", "explain", "test", "check", "learn", "lexicon", "inflect", "acquire", "completion")
_EXAMPLES = """examples:
  lattice run --lang en notes.txt
  lattice run --lang eu text.conllu
  lattice run --lang fr -j 4 corpus.conllu.gz -o found.conllu
  lattice count --lang en letters/ -o expressions.html
  lattice explain --lang eu text.conllu --sentence 3
  lattice COMMAND --help"""


def _parser(names: Sequence[str]) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="lattice",
        description="Find multiword expressions in plain or analysed text.",
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.set_defaults(parser=parser)
    parser.add_argument("--version", action="version", version=f"lattice {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name in names:
        module = import_module(".evaluate" if name == "eval" else f".{name}", __package__)
        own = commands.add_parser(
            name,
            help=module.SUMMARY,
            description=module.SUMMARY,
            epilog=module.EXAMPLES,
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
        own.set_defaults(execute=module.execute)
        module.describe(own)
    refuse_empty_names(parser)
    return parser


def _show_warning(said: set[str], warning: Warning | str, *_: object, **__: object) -> None:
    """`said` collects the messages that are given only once."""
    if isinstance(warning, LatticeWarning) and isinstance(message := warning.parts[0], Once):
        if message in said:
            return
        said.add(message)
    say(f"warning: {warning}")


def run(arguments: Sequence[str] | None) -> int:
    """Run the command with these arguments, or with those of the process, and return its exit status."""
    arguments = sys.argv[1:] if arguments is None else arguments
    named = [name for name in arguments[:1] if name in _COMMANDS and name != "completion"]  # only it is imported
    try:
        options = _parser(named or _COMMANDS).parse_args(arguments)
        with guarded(), warnings.catch_warnings():
            warnings.simplefilter("always", LatticeWarning)
            warnings.showwarning = partial(_show_warning, set())
            return int(options.execute(options) or 0)
    except BrokenPipeError:
        return 141
    except (LatticeError, OSError) as error:
        if memory.ran_out(error):  # whatever it was taken for on its way here
            raise
        if isinstance(error, OSError):
            say(f"lattice: {error.strerror or error}")
        else:
            say(error if error.place else f"lattice: {error}")
        return 2
    except KeyboardInterrupt:
        return 130
