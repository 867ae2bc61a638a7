"""Fixtures for every test: the command, files to give it, and the data and peers that some tests need."""

import gc
import importlib.util
import io
import os
import shutil
import signal
import sys
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import settings

from lattice.cli import main

ROOT = Path(__file__).parent.parent

settings.register_profile("default", deadline=None, derandomize=True, database=None, max_examples=100)
settings.register_profile("long", deadline=None, database=None, max_examples=10_000)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "default"))

gc.set_threshold(100_000, 20, 100)  # loaded packs are many small objects, which a collection only wades through
# A job in the background inherits that Ctrl-C is ignored, and would hand that on to the commands that tests interrupt.
signal.signal(signal.SIGINT, signal.default_int_handler)
if hasattr(signal, "SIGHUP") and signal.getsignal(signal.SIGHUP) == signal.SIG_IGN:  # likewise under `nohup`
    signal.signal(signal.SIGHUP, lambda *_: None)


class Result(NamedTuple):
    status: int
    out: str
    err: str


def absent(what):
    """Elsewhere a test skips without its data or peer; in CI it must run."""
    if os.environ.get("CI"):
        pytest.fail(f"{what} is missing")
    pytest.skip(f"{what} is missing")


@pytest.fixture(scope="session", autouse=True)
def private_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("LATTICE_CACHE", str(tmp_path_factory.mktemp("cache")))
        patch.setenv("PYTHONPATH", str(ROOT))
        yield


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def shared():
    """The folder of corpora beside the checkout."""
    data = ROOT.parent / "shared" / "data"
    return data if data.is_dir() else absent("../shared/data")


@pytest.fixture(scope="session")
def peer():
    """`peer("vislcg3")` is the path of a program, and `peer("/usr/share/…")` that of a packaged file."""
    return lambda name: (name if os.path.exists(name) else shutil.which(name)) or absent(name)


@pytest.fixture(scope="session")
def library():
    """`library("spacy")` is that module."""

    def library(name):
        is_installed = importlib.util.find_spec(name.partition(".")[0]) and importlib.util.find_spec(name)
        return importlib.import_module(name) if is_installed else absent(name)

    return library


@pytest.fixture
def write(tmp_path, monkeypatch):
    """`write("a.cg3", text)` makes a file in the working folder, and returns its name."""
    monkeypatch.chdir(tmp_path)

    def write(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    return write


@pytest.fixture
def cli(capsysbinary, monkeypatch):
    """`cli("run", "--lang", "eu", stdin=text)` runs the command in this process."""

    def cli(*arguments, stdin=""):
        data = stdin if isinstance(stdin, bytes) else stdin.encode()
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BufferedReader(io.BytesIO(data))))
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
        out, err = capsysbinary.readouterr()
        return Result(status, out.decode(), err.decode())

    return cli


@pytest.fixture(scope="module")
def driver(peer):
    from tests import browser

    with browser.started(peer("chromium"), peer("chromedriver")) as driver:
        driver.get("about:blank")
        browser.requests(driver)
        yield driver


@pytest.fixture
def reader(driver):
    """Whatever a test does, the console must stay empty, and the page must ask for nothing but itself."""
    from tests import browser

    yield browser.Reader(driver)
    asked = browser.requests(driver)
    assert driver.get_log("browser") == []
    assert asked
    assert [url for url in asked if not (url.startswith("file:") and url.endswith(".html"))] == []
