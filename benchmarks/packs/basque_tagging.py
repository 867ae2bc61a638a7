"""Learn the Basque pack's weights for the Apertium analyser, or print the figures of docs/basque.md.

    python benchmarks/packs/basque_tagging.py [--learn]

Both use the UD part of the PARSEME corpus, whose tags are a treebank's; the other part was tagged by a program.
The tables are for a pack learned from the training file alone, since the shipped entries have seen the other.
"""

from __future__ import annotations

import argparse
import shutil
import subprocess
import tempfile
from pathlib import Path

import basque_mwes
from corpora import DATA, ROOT, credit, lattice

APERTIUM = Path("/usr/share/apertium/apertium-eu-es")
COMPARE = ("--compare", "lemma,POS,CAS")


def piped(text: str, *commands: list[str | Path]) -> str:
    for command in commands:
        text = subprocess.run(command, input=text, capture_output=True, check=True, encoding="utf-8").stdout
    return text


def prepared(name: str, folder: Path) -> tuple[Path, Path]:
    """The tagged sentences, and the analyser's output for their words."""
    tagged, analysed = folder / f"{name}.cupt", folder / f"{name}.apertium"
    header, _, text = (DATA / f"eu/{name}.cupt").read_text("utf-8").partition("\n")
    sentences = [sentence for sentence in text.strip("\n").split("\n\n") if "UD_all" in sentence]
    tagged.write_text("".join([header, "\n", *[f"{sentence}\n\n" for sentence in sentences]]), "utf-8")
    lines = [" ".join([row.split("\t")[1] for row in each.split("\n") if row[0] != "#"]) for each in sentences]
    commands: list[list[str | Path]] = [["apertium-destxt", "-n"], ["lt-proc", "-w", APERTIUM / "eu-es.automorf.bin"]]
    analysed.write_text(piped("\n".join(lines) + "\n", *commands), "utf-8")
    return tagged, analysed


def learn(folder: Path) -> None:
    tagged, analysed = prepared("train", folder)
    header = f"{credit('eu')} The tags are those of UD Basque, and the readings those of apertium-eu-es (GPL-2)."
    options: list[str | Path] = ["--tagging", "--analysed", analysed, *COMPARE, "--credit", header]
    lattice("learn", tagged, "--lang", "eu", *options, "-o", folder / "pack")
    shutil.copyfile(folder / "pack/learned.weights", ROOT / "rules/eu/learned.weights")


def tables(folder: Path) -> None:
    (tagged, analysed), pack, peer = prepared("dev", folder), folder / "pack", folder / "peer.apertium"
    lattice("learn", DATA / "eu/train.cupt", "--lang", "eu", "--keep-weights", "-o", pack)
    print(lattice("eval", "--gold", tagged, "--analysed", analysed, "--pack", pack, *COMPARE))
    print(f"# verbal MWEs: {basque_mwes.report(pack, tagged, analysed)}\n")
    peer.write_text(
        piped(analysed.read_text("utf-8"), ["apertium-tagger", "-g", "-p", APERTIUM / "eu-es.prob"]), "utf-8"
    )
    next(pack.rglob("*.weights")).unlink()
    for title, text, *options in (
        ("no weights", analysed),
        ("first reading", analysed, "--no-pack-rules"),
        ("apertium-tagger", peer, "--no-pack-rules"),
    ):
        report = lattice("eval", "--gold", tagged, "--analysed", text, "--pack", pack, *options, *COMPARE)
        print(f"# {title}\n{report[report.index('## Table 2') :]}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--learn", action="store_true", help="write rules/eu/learned.weights")
    with tempfile.TemporaryDirectory() as name:
        (learn if parser.parse_args().learn else tables)(Path(name))
