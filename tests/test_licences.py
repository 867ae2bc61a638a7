"""docs/licences.md and NOTICE agree with the headers of the data files."""

import itertools
import re
import shlex
from pathlib import Path

import pytest

import lattice
from lattice.pack.files import read_files

ROOT = Path(__file__).parent.parent
PAGE = (ROOT / "docs/licences.md").read_text("utf-8")
LICENCE = re.compile(r"CC BY[-A-Z]* \d\.\d(?: US)?|LGPL(?:-LR)?|GPL-\d|GFDL|CeCILL-C|(?:pl)?WordNet License")


def header(path):
    """Return the comments before the file's first statement or example, as one line."""
    with path.open(encoding="utf-8") as file:
        lines = itertools.takewhile(lambda line: re.match(r"#\s", line), file)
        return " ".join(" ".join(line[1:] for line in lines).split())


def rows_by_file():
    rows = {}
    for row in PAGE.splitlines():
        if row.startswith("|"):
            for name in re.findall(r"`((?:lexicon|rules)/[^`]+)`", row):
                rows[name] = rows.get(name, "") + row
    return rows


FILES = [path for folder in ("lexicon", "rules") for path in (ROOT / folder).rglob("*") if path.is_file()]
HEADERS = {path.relative_to(ROOT).as_posix(): header(path) for path in FILES}
LICENCES = {name: found for name, text in HEADERS.items() if (found := set(LICENCE.findall(text)))}
NON_COMMERCIAL = {name for name, licences in LICENCES.items() if any("-NC" in licence for licence in licences)}
GUIDE = (ROOT / "docs/how-to/use-commercially.md").read_text("utf-8")
COMMANDS = dict(re.findall(r"^    lattice run --lang (\w+) (--without .*) text\.conllu$", GUIDE, re.M))


def test_a_file_names_a_licence_or_is_model_written():
    assert [
        name for name, text in HEADERS.items() if name not in LICENCES and "model-written" not in text.lower()
    ] == []


def test_a_learned_file_names_a_licence():
    assert [name for name in HEADERS if Path(name).name.startswith("learned") and name not in LICENCES] == []


def test_the_page_lists_the_files_that_name_a_licence():
    assert sorted(rows_by_file()) == sorted(LICENCES)


def test_the_page_gives_each_file_its_licences():
    rows = rows_by_file()
    assert [name for name in LICENCES if not LICENCES[name] <= set(LICENCE.findall(rows.get(name, "")))] == []


def test_the_notice_has_every_source_and_licence():
    notice = " ".join((ROOT / "NOTICE").read_text("utf-8").split())
    rows = [row.split(" | ") for row in PAGE.splitlines() if row.startswith("| `")]
    assert rows and [cell for row in rows for cell in row[1:] if cell.strip("| ") not in notice] == []


def test_each_pack_with_a_file_that_bars_commercial_use_has_a_command():
    assert set(COMMANDS) == {name.split("/")[1] for name in NON_COMMERCIAL}


@pytest.mark.parametrize("lang", COMMANDS)
def test_a_command_switches_off_just_the_files_that_bar_commercial_use(lang):
    without = shlex.split(COMMANDS[lang])[1::2]
    excluded = read_files(lang, None, [], [], without=without).excluded_paths
    names = {"/".join(Path(path).parts[-3:]) for path in excluded}
    assert names == {name for name in NON_COMMERCIAL if name.split("/")[1] == lang}
    assert isinstance(lattice.load(lang, without=without), lattice.Pack)
