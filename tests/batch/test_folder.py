"""`--output-dir`, here and on a Dask cluster."""

import gzip
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from lattice.batch.checksums import Checksums


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_rerun_does_only_what_is_not_finished(cli, write, text, pack, jobs):
    names = [write(name, text("conllu", 9)) for name in "abc"]

    def written(*options):
        before = {name: os.stat(f"out/{name}").st_ino for name in names if os.path.exists(f"out/{name}")}
        assert cli("run", *pack, *names, "-j", jobs, "--output-dir", "out", *options) == (0, "", "")
        assert all(Path("out", name).read_text() == cli("run", *pack, *options, name).out for name in names)
        return "".join([name for name in names if os.stat(f"out/{name}").st_ino != before.get(name)])

    assert (written(), written()) == ("abc", "")
    write("a", text("conllu", 8)), write("out/b", "cut short")
    assert written() == "ab"
    write("more.cg3", "REMOVE (vblex) ;\n")
    assert (written(), written("--trace")) == ("abc", "abc")


def test_a_faulty_file_does_not_stop_the_others(cli, write, text):
    result = cli("run", write("a", "1\tx\n"), write("b.cg", text("cg")), "--to", "cupt", "--output-dir", "out")
    assert result.status == 2 and result.err.startswith("a:1:") and sorted(os.listdir("out")) == [".lattice", "b.cupt"]


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("--output-dir out", "takes files"),
        ("a x/a --output-dir out", "would both be written"),
        ("a --output-dir .", "cannot be written too"),
        ("a --scheduler= --output-dir out", "needs an address"),
        ("a -j -1", "number of processes"),
    ],
)
def test_bad_usage(cli, write, arguments, said):
    write("a", "")
    result = cli("run", *arguments.split())
    assert result.status == 2 and said in result.err


def test_a_cluster_outlives_a_killed_worker(cli, write, text, pack, library):
    distributed = library("distributed")
    names = [write(name, text("conllu", 200) * 4) for name in "abc"]
    wanted = cli("run", *pack, "a").out
    loopback = {
        "host": "127.0.0.1",
        "dashboard_address": None,
        "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"},
    }
    with (
        distributed.LocalCluster(n_workers=1, threads_per_worker=1, **loopback) as cluster,
        distributed.Client(cluster) as client,
    ):
        (worker,) = client.run(os.getpid).values()
        command = [sys.executable, "-m", "lattice", "run", *pack, *names, "--output-dir", "out"]
        command += ["--scheduler", cluster.scheduler_address]
        process = subprocess.Popen(command, stderr=subprocess.PIPE)
        while not list(Path("out").glob("*.part")):
            assert process.poll() is None, process.stderr.read()
            time.sleep(0.002)
        os.kill(worker, signal.SIGKILL)
        os.rename("more.cg3", "away")  # the new worker must do without the pack's files
        assert (process.communicate(timeout=90)[1], process.returncode) == (b"", 0)
    assert sorted(os.listdir("out")) == [".lattice", *names]
    assert all(Path("out", name).read_text() == wanted for name in names)
    os.rename("away", "more.cg3")
    inode = os.stat("out/a").st_ino
    assert cli("run", *pack, *names, "--output-dir", "out").status == 0 and os.stat("out/a").st_ino == inode


def test_two_runs_may_fill_one_folder(cli, write, text, pack, monkeypatch):
    """The second run, which has no pack, comes and goes while the first is writing, and again before its receipt."""
    line = ["run", write("a", text("conllu")), "--output-dir", "out"]
    wanted, add, issue = cli("run", *pack, "a").out, Checksums.add, Checksums.write

    def after_another_run(method):
        waiting = [[sys.executable, "-m", "lattice", *line]]
        return lambda *arguments: (waiting and subprocess.run(waiting.pop(), check=True), method(*arguments))

    with monkeypatch.context() as patch:
        patch.setattr(Checksums, "add", after_another_run(add))
        patch.setattr(Checksums, "write", after_another_run(issue))
        assert cli(*line, *pack) == (0, "", "") and Path("out/a").read_text() != wanted
    write("out/a.0123abcd.part", "left by a process that was killed")
    assert cli(*line, *pack).status == 0 and Path("out/a").read_text() == wanted
    assert sorted(os.listdir("out")) == [".lattice", "a"]


def test_files_are_reported_under_the_names_that_were_given(cli, write):
    write("out/a/in-the-way", "")
    err = cli("run", write("a", ""), "absent", "--output-dir", "out").err
    assert [line.partition(":")[0] for line in err.splitlines()] == ["out/a", "absent", "lattice"]


def test_an_output_is_not_named_as_if_it_were_compressed(cli, write):
    assert cli("run", write("A.CG.GZ", gzip.compress(b"")), "--output-dir", "out").status == 0
    assert sorted(os.listdir("out")) == [".lattice", "A.CG"]


@pytest.mark.parametrize("name", ["a.txt", "g.cg3", "more.cg3"])
def test_no_output_replaces_a_file_of_the_pack(cli, write, text, pack, name):
    corpus, before = write(f"corpus/{name}", text("cg")), Path(name).read_text()
    for output in ("-o", name), ("--output-dir", "."):
        assert cli("run", *pack, corpus, *output).status == 2 and Path(name).read_text() == before
