"""The `--html` page, as a reader meets it in headless Chromium."""

import random
from itertools import combinations, count

import pytest
from selenium.webdriver import ActionChains, Keys

from lattice.explain.account import Account, Arc, Evidence, Firing, Mistake
from lattice.explain.page import page
from lattice.model.sentence import Reading, Step
from lattice.text.errors import Place

CLASSES = "CLASS loose : , category VID\n    ambiguous 1*2 : %, %\n\n"
LEXICON = CLASSES + "take off : loose\ntake part : loose\n"
RULES = """DELIMITERS = "<.>" ;
REMOVE:after-det (v) - (<mwe>) IF (-1 (det)) ;
REMOVE:article ("take part") IF (GAP (det)) ;
WEIGHT:likely 2 ("take off") ;
WEIGHT:far -0.5 (<split>) IF (PART 2 (*) LINK 1 (sent)) ;
"""
TEXT = "She take/v the/det part/n/v off ./sent"
LONG = (
    "When the committee finally take the long and rather bitter quarrel that had put so many of its oldest members "
    "into account , nobody could keep the chairman , who give every single one of them off , from trying to bring "
    "the whole unhappy business at bay and up again before the winter came to a quiet light ."
)
CROSSING = CLASSES + "".join(
    [f"{entry} : loose\n" for entry in ("take account", "put off", "keep bay", "give up", "bring light")]
)

# What is drawn, in the page's coordinates: boxes of labels and words, and points along each arc's line.
GEOMETRY = """
const all = (selector) => [...document.querySelectorAll(selector)];
const box = (part) => ["left", "top", "right", "bottom"].map((side) => part.getBoundingClientRect()[side]);
const points = (line) => Array.from({ length: line.getTotalLength() / 3 }, (_, index) => {
  const { x, y } = line.getPointAtLength(index * 3).matrixTransform(line.getScreenCTM());
  return [x, y];
});
return {
  frame: box(document.querySelector("#drawing")),
  words: all(".word").map(box),
  labels: all(".label").map(box),
  letters: all(".label b").map((letter) => letter.textContent),
  lines: all(".arc .line").map(points),
  feet: all(".arc").map((arc) => [...arc.querySelectorAll("circle")].map(box)),
  clipped: all(".label bdi, #drawing, main").filter((part) => part.scrollWidth > part.clientWidth).length,
};"""


@pytest.fixture
def explain(cli, write, tmp_path):
    """The page that `lattice explain --html` writes."""
    numbers = count()

    def explain(text, lexicon=LEXICON, rules=RULES):
        out = tmp_path / f"{next(numbers)}.html"
        pack = [*["-l", write("a.mwe", lexicon)] * bool(lexicon), *["-g", write("a.cg3", rules)] * bool(rules)]
        result = cli("explain", write("text", text), *pack, "--html", out)
        assert result.status == 0, result.err
        return out

    return explain


@pytest.fixture
def saved(tmp_path):
    def saved(accounts, title="a title"):
        (tmp_path / "saved.html").write_bytes(page(accounts, title).encode())
        return tmp_path / "saved.html"

    return saved


def cohorts(text):
    """`part/n/v` is a word with two readings."""
    words = [word.split("/") for word in text.split()]
    return "".join([f'"<{form}>"\n' + "".join([f'\t"{form}" {t}\n' for t in tags or "x"]) for form, *tags in words])


def cupt(*sentences):
    """`take/v/1:VID` is a word with its tag and its gold label."""
    lines = ["# global.columns = ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC PARSEME:MWE"]
    for sentence in sentences:
        for number, word in enumerate(sentence.split(), 1):
            form, tag, label = [*word.split("/"), "", ""][:3]
            lines.append("\t".join([str(number), form, form, tag or "x", *"______", label or "*"]))
        lines.append("")
    return "\n".join(lines) + "\n"


GOLD = cupt(
    "They take/v/1:VID off//1",
    "We take/v/1:VID no/det part//1",
    "I take milk off it",
    "You give/v/1:VID it up//1",
    "Some take/v/1:VID an/det active part//1",
)


def test_it_opens_at_the_best_path_which_has_marks_as_well_as_colour(reader, explain):
    reader.open(explain(cohorts(TEXT)))
    assert reader.texts(".label") == ["✗ A take part", "✓ B take off +1.5"]
    assert reader.texts(".in-mwe .form bdi") == ["take", "off"]
    assert reader.texts(".reading .mark") == list("✓○✓✓✗○✓")
    gone, chosen = [
        reader.find(f".arc[data-state={state}] .line").value_of_css_property for state in ("gone", "chosen")
    ]
    assert float(chosen("stroke-width")[:-2]) > 2 * float(gone("stroke-width")[:-2])
    assert chosen("stroke-dasharray") == "none" != gone("stroke-dasharray")
    removed, kept = reader.texts(".candidate")
    assert "removed by REMOVE:article (a.cg3:3)" in removed
    assert "margin of 1.5" in kept
    assert "schema 1*2 (a.mwe:4)" in kept


def test_arcs_fall_and_weights_change_step_by_step_and_no_word_moves(reader, explain):
    reader.open(explain(cohorts(TEXT)))
    words = reader.driver.execute_script(GEOMETRY)["words"]
    seen = []
    for key in [Keys.HOME, *[Keys.RIGHT] * 5]:
        reader.press(key)
        seen.append((reader.text("#step h3"), reader.text(".label"), reader.text("[data-state=falling] bdi")))
        assert reader.driver.execute_script(GEOMETRY)["words"] == words
    assert seen == [
        ("The lexicon’s proposal", "○ A take part ○ B take off 0", ""),
        ("REMOVE:after-det", "○ A take part ○ B take off 0", "part"),
        ("REMOVE:article", "✗ A take part ○ B take off 0", "take part"),
        ("WEIGHT:likely", "✗ A take part ○ B take off +2", ""),
        ("WEIGHT:far", "✗ A take part ○ B take off +1.5", ""),
        ("Best path", "✗ A take part ✓ B take off +1.5", ""),
    ]


def test_a_step_shows_the_rule_its_target_and_its_contexts(reader, explain):
    reader.open(explain(cohorts(TEXT))).click("#steps button", "REMOVE:article")
    assert reader.text("#step pre") == 'REMOVE:article ("take part") IF (GAP (det)) ;'
    for part in ("a.cg3:3", "removes A take part", "take … part (2, 4)", "(GAP (det)) the (3)"):
        assert part in reader.text("#step")
    assert reader.texts(".word.target .form bdi") == ["take", "part"]
    assert reader.texts(".word.context .form bdi") == ["the"]


def test_every_control_steps(reader, explain):
    reader.open(explain(cohorts(TEXT)))
    for control, step in [("#forward", 5), ("#back", 4), ("#first", 0), ("#back", 0), (".chip", 2), ("#last", 5)]:
        reader.find(control).click()
        assert reader.find("#slider").get_property("value") == str(step)
    slider = reader.find("#slider")
    ActionChains(reader.driver, duration=0).move_to_element_with_offset(slider, -50, 0).click().perform()
    assert reader.text("#step h3") == "REMOVE:article"
    reader.press(Keys.LEFT)
    assert reader.text("#step h3") == "REMOVE:after-det"


def test_a_candidate_can_be_followed_through_its_own_rules(reader, explain):
    reader.open(explain(cohorts(TEXT))).click(".label", "take off")
    assert reader.texts("#steps .title") == ["Lexicon", "WEIGHT:likely", "WEIGHT:far", "Best path"]
    reader.press(Keys.HOME, Keys.RIGHT)
    assert reader.text("#step h3") == "WEIGHT:likely"
    reader.press(Keys.ESCAPE, Keys.LEFT)
    assert reader.text("#step h3") == "REMOVE:article"


def test_tags_are_trimmed_to_those_that_tell_readings_apart(reader, explain):
    reader.open(explain('"<sheep>"\n\t"sheep" n count sg\n\t"sheep" n count pl\n"<ran>"\n\t"run" v past\n'))
    assert reader.texts(".tags") == ["n sg…", "n pl…", "v…"]
    reader.click(".form", "ran")
    assert reader.texts(".tags") == ["n sg…", "n pl…", "v past"]
    reader.click("#show-tags")
    assert reader.texts(".tags") == ["n count sg", "n count pl", "v past"]


def test_mistakes_are_filtered_by_kind_expression_and_rule(reader, explain):
    reader.open(explain(GOLD))
    assert reader.texts(".entry i:not(.quiet i)") == ["take part", "take off", "give up", "take part"]
    reader.choose("kind", "missed")
    assert reader.texts(".entry > small") == ["2", "4", "5"]
    assert reader.text("#found") == "3 of 4 mistakes"
    reader.choose("expression", "give up")
    assert reader.texts(".entry") == ["4 ★ missed give up no entry has these words"]
    reader.choose("expression", "")
    reader.choose("rule", "REMOVE:article (a.cg3:3)")
    assert reader.texts(".entry > small") == ["2", "5"]
    reader.click(".entry", "5")
    assert (reader.text("h2"), reader.text("#step h3")) == ("Sentence 5", "REMOVE:article")
    reader.press("k")
    assert reader.text("h2") == "Sentence 2"


def test_the_gold_is_drawn_with_or_without_a_candidate(reader, explain):
    reader.open(explain(GOLD))
    assert "agrees with the gold" in reader.text("#verdicts")
    labels = [reader.text(".label")]
    for _ in range(3):
        reader.press("j")
        labels.append(reader.text(".label"))
    assert labels[:3] == ["✓ A take off +2 ★ gold", "✗ A take part ★ missed", "✓ A take off +2 false find"]
    assert labels[3] == "★ give up no candidate"
    assert reader.texts(".marked .form bdi") == ["give", "up"]


def test_search_and_a_reload_keep_the_place(reader, explain):
    reader.open(explain(GOLD), "tab=sentences").press("/", "remove:ARTICLE")
    assert reader.texts(".entry > small") == ["2", "5"]
    reader.press(" activ", Keys.ENTER, Keys.LEFT)
    light = reader.find("body").value_of_css_property("background-color")
    reader.click("#dark")
    reader.driver.refresh()
    assert reader.texts(".entry > small") == ["5"]
    assert (reader.text("h2"), reader.text("#step h3")) == ("Sentence 5", "REMOVE:article")
    assert reader.find("body").value_of_css_property("background-color") != light
    reader.open(explain(GOLD), "sentence=99&step=99&follow=9&mistake=x&tab=no&rule=gone&what=%")  # a stale place
    assert reader.texts("#found, h2, #step h3") == ["0 of 4 mistakes", "Sentence 1", "Best path"]


def touch(one, other):
    return one[0] < other[2] and other[0] < one[2] and one[1] < other[3] and other[1] < one[3]


def check_drawing(reader):
    """Holds the drawing to what makes it legible, and gives the words on which each letter's arc stands."""
    drawn = reader.driver.execute_script(GEOMETRY)
    boxes = drawn["words"] + drawn["labels"]
    assert not drawn["clipped"]
    assert all(drawn["frame"][0] <= left and right <= drawn["frame"][2] for left, _, right, _ in boxes)
    assert [pair for pair in combinations(boxes, 2) if touch(*pair)] == []
    covered = {}
    for letter, label, line, feet in zip(*[drawn[k] for k in ("letters", "labels", "lines", "feet")], strict=True):
        crossed = [box for box in boxes if any(box[0] < x < box[2] and box[1] + 0.5 < y < box[3] for x, y in line)]
        assert crossed == [label]
        for left, top, right, bottom in feet:
            below = [n for n, word in enumerate(drawn["words"]) if touch((left, top, right, bottom + 3), word)]
            covered.setdefault(letter, []).extend(below)
    for one, other in combinations([{(x // 4, round(y)) for x, y in line} for line in drawn["lines"]], 2):
        assert len(one & other) < 8  # they may cross, but not run together
    return covered


@pytest.mark.parametrize("width", [800, 1400])
def test_sixty_words_with_five_crossing_candidates(reader, explain, width):
    words = LONG.split()
    reader.open(explain(cohorts(LONG), CROSSING), "list=true", width)
    spans = [[words.index(word) for word in line.split()[:2]] for line in CROSSING.splitlines()[3:]]
    assert len(words) == 60
    assert all(one[0] < other[0] < one[1] < other[1] for one, other in zip(spans, spans[1:], strict=False))
    assert check_drawing(reader) == dict(zip("ABCDE", spans, strict=True))
    assert len(reader.texts(".label")) > 5  # an arc is named again in each row that it runs into
    unfolded = reader.find("#stepper").rect
    reader.press("r")
    assert unfolded["y"] + unfolded["height"] <= 800
    assert reader.find("#stepper").rect["height"] < 60


def test_crowded_arcs_over_short_words_do_not_collide(reader, saved):
    chance, accounts = random.Random(1), []
    for _ in range(8):
        spans = [tuple(sorted(chance.sample(range(at, at + 7), chance.randint(1, 4)))) for at in range(0, 24, 2)]
        arcs = [Arc(span, Reading("an expression"[: 4 + n]), f"A{n}") for n, span in enumerate(spans)]
        accounts.append(Account(["a"] * 30, arcs + [Arc((n,), Reading("a")) for n in range(30)], [], Place("a")))
    reader.open(saved(accounts), width=900)
    for account in accounts:
        assert check_drawing(reader) == {arc.label: list(arc.positions) for arc in account.mwes}
        reader.press("j")


def test_stepping_brings_the_target_into_view(reader, explain):
    reader.open(explain(cohorts(f"{LONG[:-1] * 2} the/det end/n/v")), "step=0", 800).press(Keys.RIGHT)
    target = reader.find(".word.target").rect
    assert 0 < target["y"] < reader.find("#stepper").rect["y"] - target["height"]


def test_words_that_rules_add_remove_and_retag(reader, explain):
    rules = """ADDCOHORT ("<now>" "now" adv) AFTER ("off") IF (NOT 1 (adv)) ;
        REMCOHORT ("um") ;
        ADD (@main) (<mwe>) ;
        MAP (@subj) ("She") ;"""
    reader.open(explain(cohorts("She um take off"), rules=f"BEFORE-SECTIONS\n{rules}"), "step=0&tags=true")
    assert reader.texts(".word:not(.taken-out) .form bdi") == ["She", "um", "take", "off"]
    assert (reader.texts(".tags"), reader.texts(".label")) == (["x"] * 4, ["○ A take off"])
    reader.press(Keys.END)
    assert reader.texts(".word:not(.taken-out) .form bdi") == ["She", "take", "off", "now"]
    assert (reader.texts(".tags")[0], reader.texts(".label")) == ("x @subj", ["✓ A take off"])


def test_no_rules_no_mwes_and_no_sentences(reader, explain, saved):
    reader.open(explain(cohorts("It rains"), rules=""))
    assert "It has no MWE. No rule acted." in reader.text("#step")
    reader.press(Keys.LEFT)
    assert "It proposes no MWE." in reader.text("#step")
    reader.open(saved([], "caf\udce9")).press(Keys.LEFT, Keys.END, Keys.ESCAPE, "jk/", "a", Keys.ENTER)
    assert reader.texts("#title, main") == ["caf\ufffd", "There are no sentences to show."]


def test_a_large_corpus_is_small_and_is_drawn_in_part(reader, saved):
    arcs = [Arc((n,), Reading("word", ("NOUN", "Case=Abs")), chosen=True) for n in range(15)]
    path = saved(Account([f"w{n}"] * 15, arcs, [], Place("a", n), n) for n in range(1, 1501))
    assert path.stat().st_size < 500_000
    reader.open(path, "sentence=1200")
    assert reader.text(".entry[aria-current] > small") == "1200"
    assert len(reader.texts(".entry")) == 100
    assert 0 < reader.find(".entry[aria-current]").rect["y"] < 800
    reader.find(".more:last-child").click()
    assert reader.texts(".entry > small")[-1] == "1349"


def test_a_script_in_a_word_is_text(reader, explain):
    word = "<script>document.title='ran'</script>"
    reader.open(explain(cupt("one two").replace("two", word)))
    assert reader.texts(".form bdi") == ["one", word]
    assert reader.driver.title == "text · lattice"


@pytest.mark.parametrize("text", ["</script><script>window.ran=1</script>", "<!--<script>", "<i>\u2028&amp;$title`"])
def test_users_text_is_text_everywhere(reader, saved, text):
    mwe, word = Arc((0, 1), Reading(text, (text,)), "A", text, died=1), Arc((0,), Reading(text, (text,)), chosen=True)
    event = Firing(Step("REMOVE", 1, text, text), text, [Evidence(text, (0,), text)], [mwe])
    mistake = Mistake(text, (0, 1), text, text, [event])
    account = Account([text, "b"], [mwe, word], [event], Place(text, 1), id=text, gold=[(0,)], mistakes=[mistake])
    reader.open(saved([account], text.replace("\u2028", " ")), "step=1&list=true")
    places = "#title #place .form .lemma .tags .label #verdicts #steps #step>pre #step>dl .candidate .entry #kind #rule"
    for selector in places.split():
        assert " ".join(text.split()) in reader.text(selector), selector
    assert reader.driver.execute_script("return [window.ran, document.scripts.length]") == [None, 2]


def test_the_policy_forbids_loads_and_any_other_script(reader, saved):
    path = saved([])
    path.write_bytes(path.read_bytes().replace(b"</body>", b"<script>window.ran = 1</script></body>"))
    policy = reader.open(path).find("meta[http-equiv]").get_attribute("content")
    assert policy.startswith("default-src 'none';")
    assert reader.driver.execute_script("return window.ran") is None
    assert ["Content Security Policy" in entry["message"] for entry in reader.driver.get_log("browser")] == [True]
