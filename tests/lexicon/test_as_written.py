"""An entry means its words as they are written, however the text was cut and whichever kind of file holds it."""

import json

import pytest

import lattice

LEXICONS = {
    "a.txt": "{}\n",
    "a.tsv": "entry\tschemas\n{}\tambiguous in order : ~\n",
    "a.mwe": "{} :\n    ambiguous in order : ~\n",
    "a.dic": "{escaped},.N\n",
}

# An entry, and tokens as `form` or `form/lemma`, of which those in brackets are the expression.
MATCHES = [
    ("coup d'œil", "un [coup d'/de œil] ."),
    ("coup d'œil", "un [coup d’/de œil] ."),
    ("coup d’œil", "un [coup d ' œil] ."),
    ("coup d' œil", "un [coup d'œil] ."),
    ("coup d'œil", "un [coup_d' œil] ."),
    ("coup dʼœil", "un [coup d´œil] ."),
    ("bird's nest", "a [bird 's nest] ."),
    ("bird 's nest", "a [bird’s nest] ."),
    ("don't mention it", "[Do n't/not mention it] ."),
    ("can't help", "I [ca/can n’t/not help] it"),
    ("part-time job", "a [part - time job] ."),
    ("part-time job", "a [part\u2011time job] ."),
    ("cost–benefit analysis", "a [cost - benefit analysis] ."),
    ("jack-of-all-trades attitude", "a [jack - of - all - trades attitude]"),
    ("St. Anne", "at [ST . ANNE] ."),
    ("St. Anne", "at [St.Anne] ."),
    ("clair de lune", "le [clair_de_lune] ."),
    ("clair de lune", "le [clair_de lune] ."),
    ("clair de lune", "le [clair\u00a0de\u00a0lune] ."),
    ("beau clair_de_lune", "un [beau clair de lune] ."),
    ("wagon - lit", "un [wagon-lit] ."),
    ("grand wagon-lit", "un [grand wagon - lit] ."),
    ("iyi ki", "[İyi ki] geldin"),
    ("iyi ki", "[I\u0307Yİ Kİ] geldin"),
    ("ışık tut", "[Işık tut] ."),
    ("ışık tut", "[IŞIK TUT] ."),
    ("zu Fuß", "wir gehen [ZU FUSS] ."),
    ("zu Fuß", "wir gehen [ZU FUẞ] ."),
    ("παιδική χαρά", "[ΠΑΙΔΙΚΗ ΧΑΡΑ] ."),
    ("red ta\u00adpe", "the [red tape] ."),
    ("red\u200b tape", "the [red tape] ."),
    ("red \u200b tape\u200e", "the [red tape] ."),
    ("\ufeff\ufeffred tape", "the [red tape] ."),
    ("red tape", "the [red\u200b ta\u00adpe] ."),
    ("fine print", "the [\ufb01ne print] ."),
]
BY_LEMMA = [
    ("coup d'œil", "des [coups/coup d'/de œil] ."),
    ("grand wagon-lit", "de [grands/grand wagons/wagon - lits/lit] ."),
    ("dear mother-in-law", "two [dear mothers/mother - in - law] ."),
    ("wagon - lit", "des [wagons-lits/wagon-lit] ."),
    ("clair de lune", "des [clairs_de_lune/clair_de_lune] ."),
    ("ışık tut", "[Işığı/Işık tuttu/tut] ."),
    ("sow one's oats", "to [sow one 's oats]"),
    ("do n't worry", "[don't worry] ."),
    ("İyi ki", "[iyi ki] geldin"),
    ("Işık tut", "[ışık tut] ."),
    ("ZU FUSS", "wir gehen [zu Fuß] ."),
]
MISSES = [
    ("any one", "anyone else"),
    ("anyone else", "any one else"),
    ("part-time job", "a part time job"),
    ("part time", "a part-time job"),
    ("de lune", "le clair_de_lune"),
    ("time job", "a part-time job"),
    ("in Maßen", "in Massen"),
    ("in Massen", "in Maßen"),
    ("kır at", "kir at"),
    ("kir at", "kır at"),
    ("coup d'œil", "coup d' un œil"),
]


def words_of(tokens):
    return [(*token.strip("[]").split("/"), token.strip("[]"))[:2] for token in tokens.split(" ")]


def conllu(tokens):
    rows = [f"{n}\t{form}\t{lemma}\tX\t_\t_\t_\t_\t_\t_\n" for n, (form, lemma) in enumerate(words_of(tokens), 1)]
    return "".join(rows) + "\n"


def cg(tokens):
    return "".join(f'"<{form}>"\n\t"{lemma}" X\n' for form, lemma in words_of(tokens))


def lexicon(write, name, entry):
    escaped = entry.replace(".", "\\.").replace("-", "\\-")
    return write(name, LEXICONS[name].format(entry, escaped=escaped))


def found(write, entry, text, name="a.txt", suffix="conllu"):
    pack = lattice.load(lexicons=[lexicon(write, name, entry)])
    return [list(mwe.positions) for each in pack.run(write(f"in.{suffix}", text)) for mwe in each.mwes]


def bracketed(tokens):
    start = tokens[: tokens.index("[")].count(" ")
    return [list(range(start, tokens[: tokens.index("]")].count(" ") + 1))]


@pytest.mark.parametrize("name", LEXICONS)
@pytest.mark.parametrize(("entry", "tokens"), MATCHES)
def test_every_kind_of_lexicon_finds_the_words(write, name, entry, tokens):
    assert found(write, entry, conllu(tokens), name) == bracketed(tokens)


@pytest.mark.parametrize("name", ["a.txt", "a.tsv", "a.mwe"])
@pytest.mark.parametrize(("entry", "tokens"), BY_LEMMA)
def test_a_token_may_count_as_its_lemma_or_by_its_capitals(write, name, entry, tokens):
    assert found(write, entry, conllu(tokens), name) == bracketed(tokens)


@pytest.mark.parametrize("name", LEXICONS)
@pytest.mark.parametrize(("entry", "tokens"), MISSES)
def test_other_words_do_not_match(write, name, entry, tokens):
    assert found(write, entry, conllu(tokens), name) == []


@pytest.mark.parametrize(("entry", "tokens"), [case for case in MATCHES + BY_LEMMA if " ." not in case[1][:-2]])
def test_a_stream_needs_no_word_of_spaces(write, entry, tokens):
    assert found(write, entry, cg(tokens), suffix="cg") == bracketed(tokens)


def with_range(tokens, first, size, form):
    lines = conllu(tokens).splitlines(True)
    lines.insert(first - 1, f"{first}-{first + size - 1}\t{form}" + "\t_" * 8 + "\n")
    return "".join(lines)


@pytest.mark.parametrize("name", LEXICONS)
@pytest.mark.parametrize(
    ("entry", "tokens", "token"),
    [
        ("au loin", "vu [à le loin]", (2, 2, "au")),
        ("au sein de", "[À le sein de] lui", (1, 2, "Au")),
        ("jusqu'au bout", "[jusqu' à le bout]", (2, 2, "au")),
        ("au-delà de", "[à le - delà de] lui", (1, 2, "au")),
        ("au fur et à mesure que", "[à le fur et à mesure que]", (1, 2, "au")),
        ("dámelo ya", "[da me lo ya]", (1, 3, "dámelo")),
    ],
)
def test_a_range_is_a_word_as_written(write, name, entry, tokens, token):
    assert found(write, entry, with_range(tokens, *token), name) == bracketed(tokens)


def test_another_contraction_of_the_same_lemmas_does_not_match(write):
    assert found(write, "au loin", with_range("à les/le loin", 1, 2, "aux")) == []


def test_words_with_no_space_between_them_are_one(write):
    text = conllu("I can not but go").replace("can\tX" + "\t_" * 6, "can\tX" + "\t_" * 5 + "\tSpaceAfter=No")
    assert found(write, "cannot but", text) == [[1, 2, 3]]
    assert found(write, "cannot but", conllu("I can not but go")) == []


@pytest.mark.parametrize("name", LEXICONS)
@pytest.mark.parametrize(
    "text", ["^part/part<n>$-^time/time<n>$ ^job/job<n>$", "^part-time/part-time<adj>$ ^job/job<n>$"]
)
def test_a_hyphen_may_be_in_a_blank(write, name, text):
    assert found(write, "part-time job", text, name, "apertium") == [list(range(text.count("^")))]


def test_an_entry_takes_only_the_cuts_that_it_needs(write):
    """The comma joins `nest` for the first line, and must not for the second."""
    entries = "empty nest, full house\nbird's nest\n's a"
    assert found(write, entries, conllu("a bird 's nest , too")) == [[1, 2, 3]]


@pytest.mark.parametrize("name", ["a.txt", "a.mwe", "a.dic"])
@pytest.mark.parametrize("tokens", ["un [wagon-lit] .", "un [wagon - lit] .", "un [Wagon -lit] ."])
def test_an_entry_may_be_one_word_with_a_hyphen(write, name, tokens):
    assert found(write, "wagon-lit", conllu(tokens), name) == bracketed(tokens)


def test_an_optional_word_may_be_cut(write):
    assert found(write, "voir (d'abord) rouge", conllu("voir d' abord rouge")) == [[0, 1, 2, 3]]


def test_a_line_with_a_curly_apostrophe_gives_one_candidate(cli, write):
    arguments = "-l", write("a.txt", "coup d’œil\n"), "--keep-ambiguous", "--to", "jsonl"
    for tokens in ("coup d’œil", "coup d' œil"):
        assert len(json.loads(cli("run", *arguments, stdin=conllu(tokens)).out)["mwes"]) == 1


def test_a_schema_follows_the_tree_to_a_word_that_was_cut(write):
    entry = "INCLUDE ud-relations.mwe\nfeel self-pity :\n    ambiguous object(1,2) : %, %\n"
    rows = [
        ("felt", "feel", "VERB", 0, "root"),
        ("much", "much", "ADJ", 5, "amod"),
        ("self", "self", "NOUN", 5, "compound"),
    ]
    rows += [("-", "-", "PUNCT", 3, "punct"), ("pity", "pity", "NOUN", 1, "obj")]
    text = "".join("{}\t{}\t{}\t{}\t_\t_\t{}\t{}\t_\t_\n".format(n, *row) for n, row in enumerate(rows, 1))
    [analysis] = lattice.load(lexicons=[write("a.mwe", entry)]).run(write("in.conllu", text))
    assert [(mwe.positions, "<via:direct>" in mwe.tags or "<apart:0>" in mwe.tags) for mwe in analysis.mwes] == [
        ((0, 2, 3, 4), True)
    ]


def test_every_match_in_a_long_sentence_is_found_once(write):
    assert found(write, "coup d'œil", conllu(" ".join(["un coup d' œil"] * 200))) == [
        [at + 1, at + 2, at + 3] for at in range(0, 800, 4)
    ]


@pytest.mark.parametrize("name", LEXICONS)
@pytest.mark.parametrize("blank", [" ", "  ", "\u00a0", "\u200b"])
def test_a_token_that_is_only_space_parts_no_expression(write, name, blank):
    assert found(write, "red tape", conllu("the red BLANK tape").replace("BLANK", blank), name) == [[1, 3]]


def test_rules_see_no_gap_at_a_blank_token(cli, write):
    text = conllu("red BLANK tape").replace("BLANK", " ")
    arguments = "-l", write("a.txt", "red tape\n"), "-g", write("a.cg3", "REMOVE (<mwe> <split>) ;\n")
    assert cli("run", *arguments, stdin=text).out.count("Mwe=") == 2
    assert "[red tape]" in cli("run", *arguments, "--to", "table", stdin=text).out


@pytest.mark.parametrize(("typed", "given"), ["’'", "'’", "’’"])
def test_a_pattern_in_a_restriction_finds_any_apostrophe(write, typed, given):
    entry = f'coup de :\n    ambiguous 12 : -, "<d{typed}>"r\n'
    [analysis] = lattice.load(lexicons=[write("a.mwe", entry)]).run(write("a.conllu", conllu(f"coup d{given}/de")))
    assert [mwe.lemma for mwe in analysis.mwes] == ["coup de"]


@pytest.mark.parametrize(
    ("entry", "suffix", "text", "positions"),
    [
        ("take leave", "apertium", "^take/take<vblex>$ ^sickleave/sick<adj><cmp>+leave<n>$", []),
        ("take sick", "apertium", "^take/take<vblex>$ ^sickleave/sick<adj><cmp>+leave<n>$", []),
        ("take leave", "cg", '"<take>"\n\t"take" V\n"<sickleave>"\n\t"leave" N\n\t\t"sick" A Cmp/SgNom Cmp\n', []),
        ("take leave", "cg", '"<take>"\n\t"take" V\n"<sickleave>"\n\t"leave" N\n\t\t"sick" A Cmp/SgGen\n', []),
        ("take sickleave", "apertium", "^take/take<vblex>$ ^sickleaves/sick<adj><cmp>+leave<n><pl>$", [[0, 1]]),
        ("bord de", "apertium", "^bord/bord<n>$ ^du/de<pr>+le<det>$", [[0, 1]]),
    ],
)
def test_a_part_of_a_closed_compound_is_no_word(write, entry, suffix, text, positions):
    assert found(write, entry, text, suffix=suffix) == positions


@pytest.mark.parametrize(("typed", "given"), ["'’", "’'", ("ʼ", "’"), ("'\u00ad", "'")])
@pytest.mark.parametrize("tag", ['"d{}"', '"<d{}>"', '"D{}"i', '"d{}.*"r'])
def test_a_grammar_finds_any_apostrophe(cli, write, tag, typed, given):
    grammar = write("a.cg3", f"ADD (Hit=Yes) ({tag.format(typed)}) ;\n")
    is_found = "Hit=Yes" in cli("run", "-g", grammar, stdin=conllu(f"d{given}")).out
    assert is_found or (tag[-1] != '"' and typed not in "'’")


def test_a_grammar_alone_compares_a_stream_exactly_as_cg3_does(cli, write):
    grammar, entries = write("a.cg3", 'ADD (hit) ("d\'") ;\n'), write("a.txt", "red tape\n")
    assert "hit" not in cli("run", "-g", grammar, stdin=cg("d’")).out
    assert "hit" in cli("run", "-g", grammar, "-l", entries, stdin=cg("d’")).out


def test_a_grammar_tells_quotation_marks_apart(cli, write):
    grammar = write("a.cg3", 'ADD (Hit=Yes) ("‘") ;\n')
    assert cli("run", "-g", grammar, stdin=conllu("‘ a ’")).out.count("Hit=Yes") == 1


def test_why_not_speaks_of_the_words_as_the_entry_cuts_them(cli, write):
    arguments = "-l", write("a.txt", "coup d'œil\n"), "--why-not", "coup d’œil"
    out = cli("explain", *arguments, stdin=conllu("un coup vif d' œil")).out
    assert "un [coup] vif [d'] [œil]" in out
    assert "the gap between coup (2) and d'œil (4, 5) has 1 word, and may have 0" in out
