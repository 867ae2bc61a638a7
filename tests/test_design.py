"""The paths and the recipes on the design page."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[1]
PAGE = (ROOT / "docs/design.md").read_text("utf-8")
MADE_UP = {"formats/slashes.py", "grammar/actions/prepend.py", "rules/xx/", "lexicon/xx/", "lattice/packs/"}


def test_every_path_exists():
    paths = set(re.findall(r"`(\w[\w/]*(?:\w\.py|/))`", PAGE)) - MADE_UP
    assert len(paths) > 40
    assert [path for path in paths if not ((ROOT / "lattice" / path).exists() or (ROOT / path).exists())] == []


def test_the_new_format_and_the_new_rule_work(write, monkeypatch):
    package = Path(shutil.copytree(ROOT / "lattice", "lattice"))
    format, action = re.findall(r"^```py\n(.*?)^```", PAGE, re.M | re.S)
    write(package / "formats/slashes.py", format), write(package / "grammar/actions/prepend.py", action)
    for name, after, new in [
        ("formats/__init__.py", "_REGISTERED = [\n", re.search(r'    Format\("slashes".*\n', PAGE)[0]),
        ("grammar/actions/__init__.py", "from . import ", "prepend, "),
    ]:
        write(package / name, (package / name).read_text("utf-8").replace(after, after + new))
    monkeypatch.delenv("PYTHONPATH")
    options = ["-l", write("a.txt", "give up\n"), "-g", write("a.cg3", re.search(r"`(PREPEND .*?)`", PAGE)[1])]
    text = write("a.slashes", "gave/give/VERB up/up/ADP the/the/DET plan/plan/NOUN\n")
    done = subprocess.run([sys.executable, "-m", "lattice", "run", *options, text], capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("gave/give/VERB up/up/ADP the/the/DET plan/plan/first = give up\n", "")
