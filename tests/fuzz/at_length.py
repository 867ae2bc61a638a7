"""Fuzzes every parser with atheris, which follows the coverage. It goes on after a fault.

    python -m tests.fuzz.at_length FOLDER [SECONDS]

FOLDER keeps the corpus for the next run, and an input and a traceback for each place where another error came out.
"""

import os
import sys
import tempfile
import traceback
from pathlib import Path

import atheris

os.environ["LATTICE_CACHE"] = "off"
with atheris.instrument_imports(include=["lattice"]):
    import lattice.lexicon.codecs.table_reader  # noqa: F401  (a run imports it late)
    from tests.fuzz.targets import PIECES, TARGETS, attempt


def mutated(data, size, seed):
    """The first byte names the target, and is left alone."""
    return data[:1] + atheris.Mutate(data[1:], size - 1)


def fuzz(folder, seconds):
    for name in ("corpus", "faults"):
        (folder / name).mkdir(parents=True, exist_ok=True)
    for number, target in enumerate(TARGETS):
        (folder / "corpus" / target.name).write_bytes(bytes([number]) + target.sample)
    words = ["".join(f"\\x{byte:02x}" for byte in piece.encode()[:30]) for piece in PIECES]
    (folder / "words").write_text("".join(f'"{word}"\n' for word in words))
    scratch = tempfile.mkdtemp(dir=folder)

    def run(data):
        target = TARGETS[sum(data[:1]) % len(TARGETS)]
        try:
            attempt(target, data[1:], scratch)
        except Exception as error:
            frame = traceback.extract_tb(error.__traceback__)[-1]
            path = folder / "faults" / f"{type(error).__name__}-{Path(frame.filename).stem}-{frame.lineno}"
            if not path.exists():
                path.write_text(traceback.format_exc(), errors="backslashreplace")
                path.with_name(f"{path.name}-{target.name}").write_bytes(data[1:])
                print(f"fault: {path}", file=sys.stderr)

    options = [f"-max_total_time={seconds}", f"-dict={folder}/words", f"-artifact_prefix={folder}/faults/"]
    options += ["-timeout=20", "-max_len=3000", "-print_final_stats=1", str(folder / "corpus")]
    atheris.Setup([sys.argv[0], *options], run, custom_mutator=mutated)
    atheris.Fuzz()


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    fuzz(Path(sys.argv[1]), int(sys.argv[2]) if sys.argv[2:] else 480)
