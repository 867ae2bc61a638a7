"""A pronoun's antecedent, with CorefUD's marks and without."""

import json

import pytest

LEXICON = """INCLUDE ud-relations.mwe
spend money : , category VID, inflects 1
    ambiguous object(1,2) else 1?2 : %, %
money talk :
    sure 12 : -, %
money box :
    ambiguous 1+2 : -, %
"""
ROWS = {
    "money": "money\tNOUN\t_\tNumber=Sing\t{verb}\tnsubj",
    "moneybox": "moneybox\tNOUN\t_\tNumber=Sing\t{verb}\tnsubj",
    "time": "time\tNOUN\t_\tNumber=Sing\t{verb}\tobj",
    "it": "it\tPRON\t_\tNumber=Sing|Person=3|PronType=Prs\t{spend}\tobj",
    "spend": "spend\tVERB\t_\t_\t{verb}\tconj",
}


def document(text):
    """`money=e1` is a mention; `.` ends a sentence, whose second word is its root."""
    lines = []
    for sentence in text.split(" . "):
        words = [word.partition("=") for word in sentence.split()]
        spend = next((number for number, (form, _, _) in enumerate(words, 1) if form == "spend"), 0)
        for number, (form, _, entity) in enumerate(words, 1):
            row = ROWS.get(form, f"{form}\tX\t_\t_\t{{verb}}\tdep").format(verb=2 * (number != 2), spend=spend)
            lines.append(f"{number}\t{form}\t{row}\t_\t{f'Entity=({entity}-x-1)' if entity else '_'}")
        lines.append("")
    return "\n".join(lines) + "\n"


CASES = [
    ("money came we spend it", ["money spend"]),
    ("money took time we spend it", []),
    ("money came . we spend it", []),
    ("money=e1 took time=e2 we spend it=e1", ["money spend"]),
    ("money=e1 took time=e2 we spend it=e2", []),
    ("money=e1 came we spend it", []),
    ("money=e1 came . we spend it=e1", ["spend it"]),
    ("money=e1 came . we like it=e1 . we spend it=e1", ["spend it"]),
    ("money=e1 came . we spend it=e2", []),
    ("money=e1 talk . we spend it=e1", ["money talk", "spend it"]),
    ("money=e1 came . it=e1 talk", []),
    ("moneybox=e1 came . we spend it=e1", ["moneybox"]),
]


@pytest.mark.parametrize(("text", "expected"), CASES)
def test_the_words_of_the_match(cli, write, text, expected):
    result = cli("run", "-l", write("a.mwe", LEXICON), "--to", "cupt", stdin=document(text))
    sentences = [[line.split("\t") for line in part.split("\n") if "\t" in line] for part in result.out.split("\n\n")]
    found = [" ".join([row[1] for row in rows if row[10] != "*"]) for rows in sentences]
    assert (list(filter(None, found)), result.err) == (expected, "")


@pytest.mark.parametrize("text", [text for text, _ in CASES])
def test_an_explanation_finds_what_a_run_does(cli, write, text):
    pack, given = ["-l", write("a.mwe", LEXICON)], document(text)
    run = [json.loads(line) for line in cli("run", *pack, "--to", "jsonl", stdin=given).out.splitlines()]
    explained = cli("explain", "--full", *pack, stdin=given).out
    assert explained.count("<via:pronoun>") == sum(["<via:pronoun>" in str(sentence) for sentence in run])
    assert ("[money] took time we [spend] it" in explained) == (text == CASES[3][0])


def test_why_not_speaks_of_an_earlier_sentence(cli, write):
    lexicon = write("a.mwe", LEXICON.replace("inflects 1", "no pronoun"))
    out = cli("explain", "-l", lexicon, "--why-not", "spend money", stdin=document(CASES[6][0])).out
    assert "`no pronoun` bars it, as that route joins spend (2) and money (in an earlier sentence)" in out
