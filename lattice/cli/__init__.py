"""The `lattice` command, which only parses options and calls the library.

Each command has a module with its `EXAMPLES`, a `describe` that declares its options, and an `execute` that runs it and
may return an exit status. `commands` lists them, `options` has what they share, and `process` looks after the signals.

This module imports nothing at first, so that Ctrl-C is answered quietly from the moment that our code runs.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence


def command() -> None:
    """Run the command that this process was started with, and end the process."""
    try:
        from .process import run_and_exit

        run_and_exit(main)
    except KeyboardInterrupt:
        raise SystemExit(130) from None


def main(arguments: "Sequence[str] | None" = None) -> int:
    """Run a command inside this process, and return its exit status."""
    from .commands import run

    return run(arguments)
