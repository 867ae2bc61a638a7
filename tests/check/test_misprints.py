"""Entries and tags that load, and that no text will match."""

import pytest


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("1. kick the bucket", "starts with the bullet or number `1.`"),
        ("• kick the bucket", "starts with the bullet or number `•`"),
        ("rock &amp; roll", "has the markup `&amp;`"),
        ("<i>faux pas</i>", "has the markup `<i>`"),
        ("''faux pas''", "has the markup `''`"),
        ("kick the bucket = die", "goes on to a note after `=`"),
        ("casser sa pipe [fam.]", "has the label `[fam.]`"),
        ("kick the ~", "stands in for its headword by `~`"),
        ("«faux pas»", "stands in quotation marks"),
        ("hÃ´tel de ville", "Did you mean `hôtel de ville`?"),
        ("h\ufffdtel de ville", "has lost a character"),
        ("red t\u0430pe", "has a Cyrillic `\u0430`"),
        ("бить бaклуши", "has a Latin `a`"),
    ],
)
def test_a_line_with_more_than_its_words_is_found(findings, line, said):
    found, out = findings({"a.txt": f"red herring\n{line}\n"})
    assert found == ["a.txt:2:1 never-matches"]
    assert said in out


def test_ordinary_lines_are_not(findings):
    lines = ["coup d’œil", "rock & roll", "10 Downing Street", "β-blocker dose", "TNFα level", "IT-компания года"]
    lines += [
        "wagon - lit",
        "AC/DC current",
        "à la carte",
        "ad hoc",
        "vitamin C",
        "São Paulo",
        "ášši lea",
        "give (sb) a hand",
    ]
    assert findings({"a.txt": "\n".join(lines)})[0] == []


@pytest.mark.parametrize(
    ("tag", "said"),
    [
        ('"^un.*"r', "has a `^` inside its quotes"),
        ('"<.*ly$>"r', "has a `$` inside its quotes"),
        ("'the'", "has single quotes"),
        ('"the"I', "ends in `I`, which is no modifier"),
        ('"Ã©tÃ©"', 'Did you mean `"été"`?'),
        ('"<t\u0430pe>"', "has a Cyrillic"),
    ],
)
def test_a_tag_that_no_word_has_is_found(in_rules, tag, said):
    found, out = in_rules(f"LIST A = {tag} ;\nADD (x) A ;")
    assert found == ["1 never-matches"]
    assert said in out


@pytest.mark.parametrize(
    ("entry", "said"),
    [
        ('red tape :\n    ambiguous 12 : "<red>" and "<blue>", %', "no reading can meet this condition"),
        ('red tape :\n    ambiguous 12 : "<^r.*>"r, %', "has a `^` inside its quotes"),
        ("RELATION r :\n    direct : down\ncut tape : , no direct\n    ambiguous r(1,2) : %, %", "bars every route"),
    ],
)
def test_a_schema_that_no_words_fit_is_found(findings, entry, said):
    found, out = findings({"a.mwe": f"{entry}\n"})
    assert [each.split()[1] for each in found] == ["never-matches"]
    assert said in out


def test_ordinary_tags_are_not(in_rules):
    assert in_rules(r'LIST A = "[^a].*"r "US\\$"r "^" "<$>" "été" """ "the"i ; SELECT A ;')[0] == []


@pytest.mark.parametrize(("in_entry", "in_rule"), ["'’", "’'"])
def test_a_rule_may_name_an_entry_with_another_apostrophe(findings, in_entry, in_rule):
    files = {"a.txt": f"coup d{in_entry}œil\n", "g.cg3": f'REMOVE (<mwe> "coup d{in_rule}œil") IF (1 (X)) ;\n'}
    assert findings(files)[0] == []
