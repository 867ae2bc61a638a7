"""`--to html`, as a reader meets it in headless Chromium."""

from itertools import combinations

import pytest
from selenium.webdriver import ActionChains, Keys

TEXT = "By the way, we give the plan up.\n\nThey take it off, and give up.\n"
BACKGROUNDS = "return [...document.querySelectorAll('main mark')].map((part) => getComputedStyle(part).backgroundColor)"


@pytest.fixture
def page(run, reader, tmp_path):
    def page(text, *options, width=1000):
        run(text, *options, "-o", "page.html")
        return reader.open(tmp_path / "page.html", width=width)

    return page


def test_the_text_is_whole_and_its_expressions_are_marked(page):
    shown = page(TEXT)
    assert shown.texts("main p") == TEXT.strip().split("\n\n")
    assert shown.texts("main mark") == ["By the way", "give", "up", "take", "off", "give up"]
    assert shown.texts("main .gap") == ["the plan", "it"]
    assert shown.texts("footer tr")[1:] == ["give up VPC.full 2", "by the way FIXED 1", "take off VPC.full 1"]


def test_pointing_at_one_part_lights_up_the_other(page):
    shown = page(TEXT)
    before = shown.driver.execute_script(BACKGROUNDS)
    ActionChains(shown.driver).move_to_element(shown.find("main mark[title^=give]")).perform()
    after = shown.driver.execute_script(BACKGROUNDS)
    assert "rgba(0, 0, 0, 0)" not in before
    assert [index for index, colour in enumerate(after) if colour != before[index]] == [1, 2]


def test_the_keyboard_and_the_list_lead_to_an_expression(page):
    shown, named = page(TEXT), "return getComputedStyle(document.activeElement, '::after').content"
    shown.press(Keys.TAB, Keys.TAB, Keys.TAB)
    assert shown.driver.execute_script(named) == '"give up · VPC.full · confidence 0.50"'
    shown.click("footer a", "take off")
    assert shown.text(":target") == "take"


def test_crossing_expressions_have_their_lines_at_different_depths(page):
    shown = page("We give and take it up and off.")
    script = """return [...document.querySelectorAll("main mark")]
        .map((part) => [part.title, part.getBoundingClientRect().bottom])"""
    lines = shown.driver.execute_script(script)
    assert shown.text("main p") == "We give and take it up and off." and len(lines) == 4
    assert all((one[0] == other[0]) == (one[1] == other[1]) for one, other in combinations(lines, 2))


def test_markup_in_a_text_a_name_or_a_lexicon_stays_text(page, write):
    text = '<script>document.title = 1</script> We give <img src="x.png"> up &amp; "><b> q.'
    lexicon = write("more.txt", '" > < b\n')
    shown = page("", write("<i>a.txt", text), "-l", lexicon)
    assert shown.text("main p") == text and shown.text("h1") == "Expressions in <i>a.txt"
    assert len(shown.texts("footer a")) == 2
    assert shown.driver.execute_script("return document.querySelectorAll('script, img, b, i').length") == 0


def test_a_paragraph_has_the_direction_of_its_script(page):
    shown = page("هذا نص by the way وهذا.\n\n🎉 We give up.")
    script = "return [...document.querySelectorAll('main p')].map((part) => getComputedStyle(part).direction)"
    assert shown.driver.execute_script(script) == ["rtl", "ltr"]
    assert shown.texts("main mark") == ["by the way", "give up"]


def test_wrapped_lines_are_joined_and_short_ones_are_kept(page):
    shown = page("A title\nThis line is long enough to have been wrapped by an\neditor, and we give up.")
    assert shown.find("main p").text.split("\n") == [
        "A title",
        "This line is long enough to have been wrapped by an editor, and we give up.",
    ]


def test_a_phone_needs_no_scrolling_sideways(page):
    shown = page("We give " + "x" * 300 + " up.", width=320)
    assert shown.driver.execute_script("return document.documentElement.scrollWidth") <= 320


def test_an_empty_file_gets_a_page_that_says_so(page):
    assert page("", "--to", "html").text("footer") == "No expressions were found."
