"""What each kind of rule does where MWE arcs are present."""

import pytest

RIVALS = "take/v off/p/a piste/n"
TAKE, PISTE = "[take off 0-1 VID,v]", "[off piste 1-2 VID,p] [off piste 1-2 VID,a]"


@pytest.mark.parametrize(
    ("rules", "sentence", "expected"),
    [
        ("", RIVALS, f"{RIVALS} {TAKE} {PISTE}"),
        ('REMOVE ("take off") ;', RIVALS, f"{RIVALS} {PISTE}"),
        ('SELECT ("take off") ;', RIVALS, f"take off piste/n {TAKE}"),
        ("SELECT (<mwe>) ;", RIVALS, f"take off piste/n {TAKE}"),
        ('SELECT ("off" p) ;', RIVALS, "take/v off/p piste/n"),
        ("SELECT (p) ;", RIVALS, "take/v off/p piste/n [off piste 1-2 VID,p]"),
        ('REMOVE ("take") ;', RIVALS, f"take off piste/n {TAKE}"),
        ('REMOVE ("off") ;', RIVALS, f"take/v off piste/n {TAKE} {PISTE}"),
        ('SELECT ("take off") ;', "take/v it/n/p off/p", "take it/n/p off [take off 0-2 VID,v]"),
        ('"<off>" REMOVE (<mwe>) ;', RIVALS, RIVALS),
        ('IFF ("take off") IF (1 (n)) ;', RIVALS, f"take off piste/n {TAKE}"),
        ('IFF ("take off") IF (1 (v)) ;', RIVALS, f"{RIVALS} {PISTE}"),
        ("REMOVE (<mwe>) ;", "by/p far/a", "by far [by far 0-1 ADV]"),
        ("REMOVE UNSAFE (<mwe>) ;", "by/p far/a", "by far [by far 0-1 ADV]"),
        ("REMOVE (n) IF (1A (<mwe>)) ;", "hat/n/v take/v off/p", "hat/n/v take/v off/p"),
    ],
)
def test_choosing(left, rules, sentence, expected):
    assert left(rules, sentence) == expected


def test_a_weight_is_added_once_however_often_its_section_runs(left):
    rules = "SECTION\nWEIGHT -1.5 (<mwe>) ; WEIGHT .25 (<mwe>) IF (1C (n)) ;\nREMOVE (a) ;\nSECTION\nREMOVE (b) ;"
    assert left(rules, "take/v off/p hat/n/a/b") == "take/v off/p hat/n [take off 0-1 VID,v -1.25]"


@pytest.mark.parametrize(("weight", "kept"), [(0.5, True), (1, True), (1.5, False)])
def test_the_weights_of_words_count_against_an_mwe(run, weight, kept):
    assert ("<mwe>" in run(f'WEIGHT 1 (<mwe>) ; WEIGHT {weight} ("off") ;', "take/v off/p").out) == kept


def test_the_heaviest_reading_of_a_word_wins(run):
    assert run("WEIGHT 1 (v) ;", "hat/n/v").out == '"<hat>"\n\t"hat" v\n'


@pytest.mark.parametrize(
    ("rules", "arcs"),
    [
        ("ADD (x) (<mwe>) ;", "[take off 0-2 VID,v,x]"),
        ("MAP (@a) (<mwe>) ; ADD (x) (<mwe>) ;", "[take off 0-2 VID,v,@a]"),
        ("MAP (@a @b) (<mwe>) ; REMOVE (<mwe> @a) ;", "[take off 0-2 VID,v,@b]"),
        ("MAP (@a) (<mwe>) ; UNMAP UNSAFE (<mwe>) ; ADD (x) (<mwe>) ;", "[take off 0-2 VID,v,x]"),
        ("SUBSTITUTE (VID) (VPC) (<mwe>) ;", "[take off 0-2 VPC,v]"),
        ('SUBSTITUTE ("take off") ("doff") (<mwe>) ;', "[doff 0-2 VID,v]"),
        ("REPLACE (VPC w) (<mwe>) ; ADD (x) (<split>) ;", "[take off 0-2 VPC,w,x]"),
        ("COPY (x) EXCEPT (v) (<mwe>) ;", "[take off 0-2 VID,v] [take off 0-2 VID,x]"),
        ('APPEND ("doff" VPC) (<mwe>) ;', "[doff 0-2 VPC] [take off 0-2 VID,v]"),
        ("ADD SUB:1 (x) (*) IF (0 (<mwe>)) (NOT 0T (v)) ;", "[take off 0-2 VID,v]"),
    ],
)
def test_writing_tags_on_an_mwe(left, rules, arcs):
    assert left(rules, "take/v it/n off/p") == f"take/v it/n off/p {arcs}"


def test_tags_written_on_a_word_show_in_its_analysis_inside_the_mwe(run):
    assert '\t\t"off" p @advl\n' in run('MAP (@advl) ("off") ;', "take/v off/p").out


@pytest.mark.parametrize(
    ("rules", "sentence", "expected"),
    [
        ('ADDCOHORT ("<x>" "x" z) BEFORE (<mwe>) ;', "take/v off/p", "x/z take/v off/p [take off 1-2 VID,v]"),
        ('ADDCOHORT ("<x>" "x" z) AFTER (<mwe>) ;', "take/v it/n off/p", "take/v it/n off/p x/z [take off 0-2 VID,v]"),
        (
            'ADDCOHORT ("<x>" "x" z) AFTER ("take") ; ADD (y) (<gap:1>) ;',
            "take/v off/p",
            "take/v x/z off/p [take off 0-2 VID,v,y]",
        ),
        ("REMCOHORT (n) ; ADD (y) (<gap:0>) ;", "take/v it/n off/p", "take/v off/p [take off 0-1 VID,v,y]"),
        ('REMCOHORT ("off") ;', "take/v it/n off/p", "take/v it/n"),
        ("REMCOHORT (<split>) ;", "take/v it/n off/p by/p far/a", "it/n by far [by far 1-2 ADV]"),
        ("DELIMIT (n) ;", "take/v it/n off/p piste/a", "take/v it/n off/p piste/a [off piste 2-3 VID,p]"),
        (
            "DELIMIT (<mwe>) ; ADD (y) (<<<) - (<mwe>) ;",
            "take/v off/p so/a",
            "take/v off/p,y so/a,y [take off 0-1 VID,v]",
        ),
    ],
)
def test_changing_the_words(left, rules, sentence, expected):
    assert left(rules, sentence) == expected


def test_the_trace_tells_what_was_removed_what_fell_with_it_and_what_was_refused(run):
    rules = 'SELECT:idiom ("take off") ;\nREMOVE:all (<mwe>) ;'
    lines = run(rules, "take/v off/p", "--trace").out.splitlines()
    assert lines[1].endswith("SELECT:1:idiom REFUSED:REMOVE:2:all")
    assert ';\t"take" v SELECT:1:idiom' in lines
    assert ';\t"off" p DROPPED:0' in run('REMOVE ("take") ;', "take/v off/p", "--trace").out.splitlines()
