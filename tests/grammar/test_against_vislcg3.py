"""With no lexicon, a grammar leaves the readings that VISL CG-3 leaves."""

import re
import subprocess

import pytest

from tests.grammar.random_grammars import PREAMBLE, Generator, cohorts

SEEDS = range(25)
FEATURES = [
    "sets sections iff",
    "links scans careful not",
    "links scans outwards not",
    "links scans marks not",
    "links scans spanning",
    "links absolute numbers",
    "links careful unification",
    "links templates not",
    "subreadings careful not",
    "tags sections links",
    "mappings sections not",
    "cohorts",
    "active",
    "attach links tags",
    "dependencies links careful not",
    "dependencies quantifiers",
    "dependencies barriers self sides links not",
    "unification wildcards scans",
    "patterns captures",
    "options iff mappings",
    "tags lists",
    "sets links scans careful not sections numbers iff unification marks outwards templates spanning",
]
APERTIUM = "/usr/share/apertium/apertium-{pair}/{pair}.{kind}.bin"


def output(*command, stdin=""):
    return subprocess.run(command, input=stdin, capture_output=True, text=True, check=True, timeout=120).stdout


@pytest.mark.parametrize("features", FEATURES)
def test_random_grammars(features, cli, write, peer):
    changed = 0
    for seed in SEEDS:
        generator = Generator(seed, features.split())
        rules, text = "\n".join(generator.grammar()), "".join(generator.text())
        result = cli("run", "-g", write("g.cg3", f"{PREAMBLE}{rules}\n"), "--keep-ambiguous", stdin=text)
        if "for ever" not in result.err:  # where a loop is stopped is each program's own affair
            expected = cohorts(output(peer("vislcg3"), "-g", "g.cg3", stdin=text))
            assert cohorts(result.out) == expected, f"seed {seed}:\n{rules}\n{result.err}"
            changed += expected != cohorts(text)
    assert changed > len(SEEDS) / 2


@pytest.mark.parametrize("features", ["links scans careful not", "sets sections", "subreadings tags", "cohorts"])
def test_random_traces(features, cli, write, peer):
    def lines(text):
        return [
            sorted(" ".join(sorted(line.split())) for line in cohort.splitlines() if line)
            for cohort in text.split('"<')
        ]

    for seed in SEEDS[:10]:
        generator = Generator(seed, features.split())
        rules, text = "\n".join(generator.grammar()), "".join(generator.text())
        result = cli("run", "-g", write("g.cg3", f"{PREAMBLE}{rules}\n"), "--keep-ambiguous", "--trace", stdin=text)
        if "for ever" not in result.err:
            expected = output(peer("vislcg3"), "-t", "-g", "g.cg3", stdin=text)
            assert lines(result.out) == lines(expected), f"seed {seed}:\n{rules}"


@pytest.mark.parametrize("commas", [(), (100,), (100, 299), (300,), (340, 420), (600,)])
def test_a_long_sentence_is_cut_at_the_same_words(commas, cli, write, peer):
    grammar = write("g.cg3", f"{PREAMBLE}ADD (last) (<<<) ;\n")
    text = "".join('"<,>"\n\t"," c\n' if number in commas else '"<w>"\n\t"w" a\n' for number in range(1, 1300))
    expected = cohorts(output(peer("vislcg3"), "-g", grammar, stdin=text))
    assert cohorts(cli("run", "-g", grammar, "--keep-ambiguous", stdin=text).out) == expected


@pytest.fixture(
    scope="module",
    params=[
        ("eng-cat", "parseme/en/train.cupt"),
        ("fra-cat", "parseme/fr/dev.cupt"),
        ("por-cat", "ud/pt_bosque-ud-dev.conllu"),
    ],
    ids=lambda param: param[0],
)
def packaged(request, shared, peer, tmp_path_factory):
    """One of Debian's grammars as text and compiled anew from that, and real text through its analyser."""
    pair, corpus = request.param
    folder = tmp_path_factory.mktemp(pair)
    source, binary = folder / "grammar.cg3", folder / "grammar.bin"
    output(
        peer("vislcg3"), "-g", peer(APERTIUM.format(pair=pair, kind="rlx")), "--grammar-only", "--grammar-out", source
    )
    text = re.sub(
        r"^LIST _S_(SOFT_)?DELIMITERS_",
        lambda m: "SOFT-DELIMITERS" if m[1] else "DELIMITERS",
        source.read_text(),
        flags=re.M,
    )
    source.write_text(re.sub(r"(?m)^APPEND .*", "", text))  # their tags come out in an order that vislcg3 refuses
    output(peer("cg-comp"), source, binary)
    raw = "\n".join(re.findall(r"^# text = (.*)", (shared / corpus).read_text(), re.M)[:400])
    escaped = output(peer("apertium-destxt"), "-n", stdin=raw)
    return (
        source,
        binary,
        output(peer("lt-proc"), "-w", peer(APERTIUM.format(pair=pair, kind="automorf")), stdin=escaped),
    )


def test_debian_grammars_on_the_cg_stream(packaged, cli, peer):
    source, _, analysed = packaged
    text = re.sub(r"(?m)^ ", ": ", output(peer("cg-conv"), "-a", "-l", stdin=analysed))  # see docs/cg3.md
    expected = cohorts(output(peer("vislcg3"), "-g", source, stdin=text))
    assert expected != cohorts(text) and len(expected) > 4000
    assert cohorts(cli("run", "-g", source, "--keep-ambiguous", stdin=text).out) == expected


def test_debian_grammars_on_the_apertium_stream(packaged, cli, peer):
    def units(stream):
        return cohorts(output(peer("cg-conv"), "-a", "-l", stdin=stream))

    source, binary, analysed = packaged
    expected = units(output(peer("cg-proc"), binary, stdin=analysed))
    assert units(cli("run", "-g", source, "--keep-ambiguous", stdin=analysed).out) == expected
