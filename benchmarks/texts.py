"""The `# text` lines of the corpora beside the checkout, through Debian's Apertium analysers."""

from __future__ import annotations

import re
import subprocess
from pathlib import Path

DATA = Path(__file__).resolve().parents[2] / "shared" / "data"
_CORPORA = {
    "eng": ["parseme/en/*.cupt"],
    "fra": ["parseme/fr/*.cupt", "parseme/scoring/gold.cupt"],
    "por": ["ud/*.conllu"],
}
LANGUAGES = list(_CORPORA)
_LETTERS = str.maketrans("1234567890", "bcdfghjklm")


def piped(text: str, *command: str | Path) -> str:
    return subprocess.run(command, input=text, capture_output=True, encoding="utf-8", check=True).stdout


def apertium_stream(language: str) -> str:
    """No sentence is repeated."""
    files = [path for pattern in _CORPORA[language] for path in sorted(DATA.glob(pattern))]
    if not files:
        raise SystemExit(f"there is no corpus in {DATA}")
    lines = [line for path in files for line in re.findall(r"^# text = (.*\n)", path.read_text("utf-8"), re.M)]
    analyser = f"/usr/share/apertium/apertium-{language}-cat/{language}-cat.automorf.bin"
    return piped(piped("".join(dict.fromkeys(lines)), "apertium-destxt", "-n"), "lt-proc", "-w", analyser)


def as_cg_stream(apertium: str) -> str:
    """`cg-conv` indents the text between words, which `vislcg3` can take for a reading; a colon prevents that."""
    return re.sub(r"(?m)^ ", ": ", piped(apertium, "cg-conv", "-a", "-l"))


def respelt(line: str, copy: int) -> str:
    """In a line of CG or CoNLL-U, a long word gets letters after its second one, which differ for each copy."""
    start = 2 if line.startswith('"<') else line.find("\t") + 1 if line[:1].isdigit() else 0
    if not (copy and start and line[start : start + 7].isalpha()):
        return line
    return line[: start + 2] + str(copy).translate(_LETTERS) + line[start + 2 :]


def respelt_text(text: str, copy: int) -> str:
    """Return plain text with its long words respelt in the same way."""
    return re.sub(r"\b(\w\w)(?=\w{5})", r"\1" + str(copy).translate(_LETTERS), text) if copy else text
