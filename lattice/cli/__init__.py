"""The `lattice` command, which only parses options and calls the library.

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
