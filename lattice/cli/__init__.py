"""The `lattice` command, which only parses options and calls the library."""

from __future__ import annotations

import argparse
import contextlib
import gc
import io
import os
import signal
import sys
import warnings
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from typing import NoReturn

from ..errors import LatticeError, LatticeWarning, Once
from ..overwriting import guarded
from ..version import __version__
from .placeholders import refuse_empty_names

_COMMANDS = ("run", "count", "eval", "explain", "test", "check", "learn", "lexicon", "inflect", "acquire", "completion")
_EXAMPLES = """examples:
  lattice run --lang en notes.txt
  lattice run --lang eu text.conllu
  lattice run --lang fr -j 4 corpus.conllu.gz -o found.conllu
  lattice count --lang en letters/ -o expressions.html
  lattice explain --lang eu text.conllu --sentence 3
  lattice COMMAND --help"""


def command() -> NoReturn:
    """The process. It ends without taking its caches apart, which would add a tenth to a long run."""
    gc.set_threshold(500_000, 20, 100)  # the caches are many small objects that a collection only wades through
    for name, mode in ("stdin", "r"), ("stdout", "w"), ("stderr", "w"):
        if getattr(sys, name) is None:  # the shell closed it
            setattr(sys, name, open(os.devnull, mode))  # noqa: SIM115
    if isinstance(raw := sys.stdout.buffer, io.RawIOBase):  # as under PYTHONUNBUFFERED, where a write may fall short
        sys.stdout = io.TextIOWrapper(
            io.BufferedWriter(raw), sys.stdout.encoding, sys.stdout.errors, line_buffering=True
        )
    signal.signal(signal.SIGTERM, _terminate)
    try:
        status = main()
    except KeyboardInterrupt:  # before the command began, or a second one as it ended
        status = 130
    except _Terminated:
        status = 143
    with contextlib.suppress(OSError, KeyboardInterrupt):
        sys.stdout.flush()
        sys.stderr.flush()
    os._exit(status)


class _Terminated(BaseException):
    """Unwinds the command, so that its workers end and its drafts go."""


def _terminate(*_: object) -> NoReturn:
    raise _Terminated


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
        module = import_module(".evaluate" if name == "eval" else f".{name}", __name__)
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
    print(f"warning: {warning}", file=sys.stderr)


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else arguments
    named = [name for name in arguments[:1] if name in _COMMANDS and name != "completion"]  # only it is imported
    options = _parser(named or _COMMANDS).parse_args(arguments)
    try:
        with guarded(), warnings.catch_warnings():
            warnings.simplefilter("always", LatticeWarning)
            warnings.showwarning = partial(_show_warning, set())
            return int(options.execute(options) or 0)
    except LatticeError as error:
        print(error if error.place else f"lattice: {error}", file=sys.stderr)
        return 2
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or the last flush would fail too
        return 141
    except OSError as error:
        print(f"lattice: {error.strerror or error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
