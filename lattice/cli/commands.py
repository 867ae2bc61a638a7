"""Parsing the command line, running the command that it names, and reporting its errors and warnings."""

from __future__ import annotations

import argparse
import sys
import warnings
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from typing import Any

from ..batch import memory
from ..text.errors import LatticeError, LatticeWarning, Once
from ..text.overwriting import guarded
from ..version import __version__
from .placeholders import refuse_empty_names
from .process import say, say_error

_SUMMARIES = {
    "run": "find the MWEs of plain or analysed text, and disambiguate it",
    "count": "list the MWEs of a corpus by frequency, with their variants and a concordance",
    "eval": "score predicted MWEs as the PARSEME shared task does, or a pack's tagging",
    "explain": "show why a sentence came out as it did",
    "test": "run the examples beside the rules and entries, and score gold files",
    "check": "find the faults in grammars and lexicons",
    "learn": "write a pack from an annotated corpus, or improve one",
    "lexicon": "convert lexicons, look entries up, and count them",
    "inflect": "write all the forms of the compounds in a DELAC",
    "acquire": "list a corpus's candidates for new compounds, and import those that were accepted",
    "completion": "write a script that completes commands, options, languages and formats in a shell",
}
_EXAMPLES = """examples:
  lattice run --lang en notes.txt
  lattice run --lang eu text.conllu
  lattice run --lang fr -j 4 corpus.conllu.gz -o found.conllu
  lattice count --lang en letters/ -o expressions.html
  lattice explain --lang eu text.conllu --sentence 3
  lattice COMMAND --help"""
_STYLE: dict[str, Any] = {"formatter_class": argparse.RawDescriptionHelpFormatter, "allow_abbrev": False}


def _parser(arguments: Sequence[str]) -> argparse.ArgumentParser:
    """Return a parser for these arguments. It imports only the commands that they need, which saves time."""
    description = "Find multiword expressions in plain or analysed text."
    parser = argparse.ArgumentParser(prog="lattice", description=description, epilog=_EXAMPLES, **_STYLE)
    parser.set_defaults(parser=parser)
    parser.add_argument("--version", action="version", version=f"lattice {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    named = [name for name in arguments[:1] if name in _SUMMARIES and name != "completion"]
    for name in named or _SUMMARIES:  # the help, an error and a completion script list them all
        own = commands.add_parser(name, help=_SUMMARIES[name], description=_SUMMARIES[name], **_STYLE)
        if name in arguments or "completion" in arguments:
            module = import_module(".evaluate" if name == "eval" else f".{name}", __package__)
            own.epilog = module.EXAMPLES
            own.set_defaults(execute=module.execute)
            module.describe(own)
    refuse_empty_names(parser)
    return parser


def _show_warning(said: set[str], warning: Warning | str, *_: object, **__: object) -> None:
    """Print a warning. `said` collects the messages that are given only once."""
    if isinstance(warning, LatticeWarning) and isinstance(message := warning.parts[0], Once):
        if message in said:
            return
        said.add(message)
    say(f"warning: {warning}")


def run(arguments: Sequence[str] | None) -> int:
    """Run the command with these arguments, or with those of the process, and return its exit status."""
    arguments = sys.argv[1:] if arguments is None else arguments
    try:
        options = _parser(arguments).parse_args(arguments)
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
            say_error(error)
        return 2
    except KeyboardInterrupt:
        return 130
