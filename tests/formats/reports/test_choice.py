"""What holds for all the outputs for people: any input, any number of processes, folders, and `-o`."""

import os
from pathlib import Path

import pytest

from lattice import formats
from lattice.batch import chunks
from tests.formats import samples
from tests.prose import at_terminal

for_people = pytest.mark.parametrize("to", [name for name in formats.names() if formats.get(name).report])
TEXT = "By the way, we give it up. Nothing here.\n\nThey take off.\n"


@samples.each_format
@pytest.mark.parametrize(
    ("to", "shown"),
    [("table", "She [gave] it [up]"), ("csv", "gave … up"), ("html", ">Café crème</mark>"), ("text", "She gave it up")],
)
def test_any_input_can_be_shown(cli, write, format, to, shown):
    assert shown in cli("run", "-l", write("a.mwe", samples.LEXICON), "--to", to, stdin=samples.sample(format)).out


@for_people
@pytest.mark.parametrize("format", ["text", "conllu", "cg"])
def test_several_processes_write_what_one_does(run, write, monkeypatch, to, format):
    monkeypatch.setattr(chunks, "SIZE", 600)
    names = write("a", run(TEXT * 40, "--to", format)), write("empty", ""), write("b", TEXT * 30)
    assert run("", *names, "--to", to, "-j", 2) == run("", *names, "--to", to)


def test_a_folder_gives_its_texts_in_the_order_of_their_names(cli, pack, write):
    for name in "b.txt", "a/z.md", "c", ".hidden.txt", ".git/x.txt", "README.md", "picture.png":
        write(f"texts/{name}", "We give up.")
    result = cli("run", *pack, "texts", "--to", "csv")
    assert [line.partition(",")[0] for line in result.out.splitlines()[1:]] == [
        "texts/a/z.md",
        "texts/b.txt",
        "texts/c",
    ]
    assert "left out: `texts/picture.png`" in result.err


def test_a_folder_with_no_text_is_an_error(cli, pack, write):
    write("texts/a.pdf", "%PDF-")
    result = cli("run", *pack, "texts")
    assert result.status == 2 and result.err.startswith("texts: this folder holds no text")


@pytest.mark.parametrize(("to", "ending"), [("table", "txt"), ("csv", "csv"), ("html", "html"), ("text", "txt")])
@pytest.mark.parametrize("jobs", [1, 2])
def test_a_folder_of_outputs_has_the_layout_of_the_inputs(run, write, to, ending, jobs):
    write("texts/a.md", TEXT), write("texts/old/a.md", "Nothing.")
    for _ in "first", "again":  # the outputs must not be taken for texts
        run("", "texts", "--output-dir", "texts/out", "--to", to, "-j", jobs)
    assert sorted(map(str, Path("texts/out").rglob("[!.]*.*"))) == [
        f"texts/out/{folder}a.{ending}" for folder in (".lattice/", "", "old/.lattice/", "old/")
    ]
    assert Path(f"texts/out/a.{ending}").read_text("utf-8-sig") == run("", "texts/a.md", "--to", to)


@pytest.mark.parametrize(("name", "to"), [("a.csv", "csv"), ("a.HTM", "html"), ("a.conllu", "conllu"), ("a", "table")])
def test_the_name_of_the_output_chooses_the_format_for_plain_text(run, name, to):
    run(TEXT, "-o", name)
    assert Path(name).read_text("utf-8-sig") == run(TEXT, "--to", to)


def test_analysed_text_keeps_its_format_whatever_the_name(cli, run, pack):
    given = run(TEXT, "--to", "conllu")
    assert "Say `--to csv`." in cli("run", *pack, "-o", "a.csv", stdin=given).err
    assert Path("a.csv").read_text("utf-8") == given


@pytest.mark.parametrize(
    "line",
    [
        "texts/a.txt -o texts/a.txt",
        "texts/a.txt -o link --to conllu",
        "b.conllu texts/a.txt -o texts/a.txt",
        "b.conllu -o b.conllu --to html",
        "b.conllu -o b.conllu --to text",
        "texts -o texts/a.txt",
        "texts --output-dir texts",
    ],
)
def test_no_output_takes_the_place_of_a_text(cli, run, pack, write, line):
    contents = {"texts/a.txt": TEXT, "b.conllu": run(TEXT, "--to", "conllu")}
    for name, text in contents.items():
        write(name, text)
    os.symlink("texts/a.txt", "link")
    assert cli("run", *pack, *line.split()).status == 2
    assert {name: Path(name).read_text("utf-8") for name in contents} == contents


@for_people
def test_a_fault_leaves_no_output(cli, pack, write, to):
    result = cli("run", *pack, write("a", TEXT), write("b", b"Caf\xe9 now"), "--to", to, "-o", "out")
    assert result.status == 2 and result.err.startswith("b:1:4:") and sorted(os.listdir()) == ["a", "b", "pack"]


@pytest.mark.parametrize("options", ["", "-j 2", "--output-dir out"])
def test_a_note_says_that_cupt_hides_what_is_not_verbal(cli, pack, write, options):
    line = "run", *pack, write("a.txt", TEXT * 2), "--to", "cupt", *options.split()
    assert cli(*line).err.startswith("note: 2 MWEs that are not verbal were left out; `--categories all`")
    assert cli(*line, "-q").err == cli(*line, "--categories", "all").err == cli(*line, "--categories", "VPC").err == ""


def test_for_analysed_text_that_note_is_part_of_the_summary(run, pack, write):
    line = write("a.conllu", run(TEXT, "--to", "conllu")), "--to", "cupt", "-o", "out"
    assert run("", *line) == ""
    assert "note: 1 MWE that is not verbal was left out" in at_terminal("run", *pack, *line)


@pytest.mark.parametrize("option", ["--trace", "--merge"])
def test_an_option_that_a_table_cannot_show_is_reported(cli, pack, option):
    assert f"`{option}` has no effect on the format `table`" in cli("run", *pack, option, stdin=TEXT).err


@pytest.mark.parametrize("to", formats.names())
def test_the_name_of_a_file_need_not_be_utf8(run, write, to):
    assert "give" in run("", write(os.fsdecode(b"caf\xe9.txt"), TEXT), "--to", to, "-q")


def test_a_word_that_a_rule_adds_takes_no_room_in_the_text(run, write):
    grammar = write("a.cg3", 'ADDCOHORT ("<new>" "new" n) AFTER ("<give>") ;')
    assert run(TEXT, "-g", grammar, "--to", "csv") == run(TEXT, "--to", "csv")
