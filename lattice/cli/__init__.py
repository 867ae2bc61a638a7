"""The `lattice` command, which only parses options and calls the library."""

from __future__ import annotations

import argparse
import contextlib
import gc
import os
import sys
import warnings
from collections.abc import Sequence
from typing import NoReturn

from ..errors import LatticeError, LatticeWarning
from ..version import __version__
from . import check, evaluate, explain, run, test

_COMMANDS = {"run": run, "eval": evaluate, "explain": explain, "test": test, "check": check}


def command() -> NoReturn:
    """The process. It ends without taking its caches apart, which would add a tenth to a long run."""
    gc.set_threshold(500_000, 20, 100)  # the caches are many small objects that a collection only wades through
    for name, mode in ("stdin", "r"), ("stdout", "w"), ("stderr", "w"):
        if getattr(sys, name) is None:  # the shell closed it
            setattr(sys, name, open(os.devnull, mode))  # noqa: SIM115
    status = main()
    with contextlib.suppress(OSError):
        sys.stdout.flush()
        sys.stderr.flush()
    os._exit(status)


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="lattice", description="Find multiword expressions in analysed text.", allow_abbrev=False
    )
    parser.add_argument("--version", action="version", version=f"lattice {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, module in _COMMANDS.items():
        module.describe(
            commands.add_parser(
                name,
                help=module.SUMMARY,
                description=module.SUMMARY,
                epilog=module.EXAMPLES,
                formatter_class=argparse.RawDescriptionHelpFormatter,
                allow_abbrev=False,
            )
        )
    options = parser.parse_args(arguments)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("always", LatticeWarning)
            warnings.showwarning = lambda message, *_, **__: print(f"warning: {message}", file=sys.stderr)
            return int(_COMMANDS[options.command].execute(options) or 0)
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
