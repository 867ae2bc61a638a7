import json

import pytest

LEXICON = """
CLASS loose :
    category VID
    inflects 1
    ambiguous 1*2 2*1 : %, %
CLASS fixed :
    category ADV
    sure in order : -
take off : loose
off piste : loose
by far : fixed
"""


def stream(sentence):
    """`take/v/n+x it/prn` is two words; the first has two readings, and the second of those a subreading."""
    lines = []
    for word in sentence.split():
        form, *readings = word.split("/")
        lines.append(f'"<{form}>"')
        for reading in readings or ["x"]:
            lines += [
                "\t" * depth + f'"{form}" {part.replace(",", " ")}' for depth, part in enumerate(reading.split("+"), 1)
            ]
    return "\n".join(lines) + "\n"


@pytest.fixture
def run(cli, write):
    """Runs rules and the small lexicon on a sentence in the notation of `stream`."""

    def run(rules, sentence, *options):
        files = ["-l", write("test.mwe", LEXICON), "-g", write("test.cg3", rules + "\n")]
        return cli("run", *files, *options, stdin=stream(sentence))

    return run


@pytest.fixture
def left(run):
    """What the rules leave: the words with their own readings, then each MWE with its positions and new tags."""

    def left(rules, sentence):
        result = run(rules, sentence, "--keep-ambiguous", "--to", "jsonl")
        assert (result.status, result.err) == (0, "")
        shown = []
        for record in map(json.loads, result.out.splitlines()):
            shown += ["/".join([w["form"], *(",".join(r["tags"]) for r in w["readings"])]) for w in record["words"]]
            for mwe in record["mwes"]:
                weight = f" {mwe['weight']:+g}" if "weight" in mwe else ""
                shown.append(f"[{mwe['lemma']} {'-'.join(map(str, mwe['positions']))} {','.join(mwe['tags'])}{weight}]")
        return " ".join(shown)

    return left
