"""Entries and tags that load, and that no text will match."""

import pytest


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("1. kick the bucket", "starts with the bullet or number `1.`"),
        ("• kick the bucket", "starts with the bullet or number `•`"),
        ("rock &amp; roll", "has the markup `&amp;`"),
        ("<i>faux pas</i>", "has the markup `<i>`"),
        ("kick the bucket = die", "goes on to a note after `=`"),
        ("casser sa pipe [fam.]", "has the label `[fam.]`"),
        ("kick the ~", "stands in for its headword by `~`"),
        ("«faux pas»", "stands in quotation marks"),
        ("kick the bucket VID", "has `VID` as its last word"),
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
    lines += ["wagon - lit", "AC/DC current", "à la carte", "ad hoc", "vitamin C", "São Paulo", "give (sb) a hand"]
    assert findings({"a.txt": "\n".join(lines)})[0] == []


@pytest.mark.parametrize(
    ("tag", "said"),
    [
        ('"^un.*"r', "has a `^` inside its quotes"),
        ('"<.*ly$>"r', "has a `$` inside its quotes"),
        ('"the"I', "ends in `I`, which is no modifier"),
        ('"Ã©tÃ©"', 'Did you mean `"été"`?'),
        ('"<t\u0430pe>"', "has a Cyrillic"),
    ],
)
def test_a_tag_that_no_word_has_is_found(in_rules, tag, said):
    found, out = in_rules(f"LIST A = {tag} ;\nADD (x) A ;")
    assert found == ["1 never-matches"]
    assert said in out


def test_ordinary_tags_are_not(in_rules):
    assert in_rules(r'LIST A = "[^a].*"r "US\\$"r "^" "<$>" "été" """ "the"i ; SELECT A ;')[0] == []


@pytest.mark.parametrize(("in_entry", "in_rule"), ["'’", "’'"])
def test_a_rule_may_name_an_entry_with_another_apostrophe(findings, in_entry, in_rule):
    files = {"a.txt": f"coup d{in_entry}œil\n", "g.cg3": f'REMOVE (<mwe> "coup d{in_rule}œil") IF (1 (X)) ;\n'}
    assert findings(files)[0] == []
