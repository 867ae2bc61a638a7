"""What the headings of a lexicon's table mean, and which cells are names of categories.

The words are those of the languages in which linguists most often keep such lists. A heading that is not among them
costs only a warning, since the columns are then told by what they hold.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from itertools import islice

from ...text.delimited import Headings, find_headings, rows_below

ENTRY, CATEGORY, POS, CLASS = "Entry", "Category", "POS", "Class"
NOTES = ("Comment", "Remark")  # columns for people, which no run reads
KEEP_AS_NOTE = "To keep it without this warning, head it `Comment` or `Remark`."
SAMPLE = 200  # rows by which a column is judged

# For each column, its headings from the surest to the least sure.
_HEADINGS = {
    ENTRY: """entry, entries, expression, mwe, lemma, lemmata, multiword expression, multi word expression, multiword,
        mwu, multiword unit, multi word unit,
        idiom, phrase, term, headword, collocation, compound, proverb, canonical form, citation form,
        entrée, locution, lemme, terme, expression polylexicale, expression figée, mot composé,
        expresión, entrada, locución, lema, término, frase, modismo, expressão, expressões, locução, locuções, termo,
        ausdruck, ausdrücke, eintrag, einträge, wendung, redewendung, mehrwortausdruck, phrasem, stichwort, begriff,
        wyrażenie, wyrażenia, hasło, frazeologizm, lemat, zwrot, esapide, lokuzio, sarrera, adierazpen, esamolde,
        espressione, espressioni, locuzione, voce, expressió, uitdrukking, uttryck, výraz, ifade, deyim, deyimler,
        выражение, выражения, фразеологизм, έκφραση""",
    CATEGORY: """category, categories, cat, type, mwe category, mwe type, label, kind, tag, catégorie, categoría, tipo,
        classe, clase, kategorie, typ, art, klasse, kategoria, rodzaj, mota, tipus, categorie, kategori, tür,
        категория, категории, тип, κατηγορία""",
    POS: """pos, upos, part of speech, parts of speech, word class, grammatical class,
        partie du discours, nature, catégorie grammaticale,
        categoría gramatical, classe gramatical, wortart, część mowy, kategoria gramatikala, часть речи""",
    CLASS: "class",
    "Homograph": "homograph, homograph id",
    "Schemas": "schemas, schema",
    "Examples": "examples, example",
    "Comment": "comment, comments",
    **{name: name for name in ("Inflects", "Tags", "No", "Lemma homographs", "Remark", "Statement", "Value", "Lines")},
    **{name: name for name in ("parse", "guess", "paradigm", "cited-as", "notation")},
}
_ENDINGS = ("", "s", "es", "n", "en", "k", "ak", "a")  # of plurals, and the article of Basque
_OF_LISTS = ("", ENTRY, CATEGORY, POS, *NOTES, "Value", "Lines")  # these columns never make a table a sheet
_EVERYDAY = (CLASS, "Examples")  # and these do so only beside the very heading `Entry`
_PLAIN_HEADINGS = ("entry", "expression", "mwe", "lemma")
_MWE_MARKS = re.compile(r"\{[A-Z]\S*\}|\[\w\S* [^][]+\]|/\w+\|\w")  # a slot, an inner entry, or two lemmas

_TAGS = """ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN SCONJ VERB MWE VMWE VID LVC VPC IRV IAV MVC IVPC NID
    NAME COLL COLLOC COMPOUND FIXED CONN IDIOM N V A NC NN NP VP PP AP CONJ PREP CONJS CONJC PRO"""
_TERMS = """n v adj adv prep conj pron det interj intj vb vt vi vblex loc noun verb adjective adverb preposition
    conjunction pronoun determiner interjection idiom proverb collocation compound phrasal nominal verbal adjectival
    adverbial prepositional phrase mwe propn vid lvc nom verbe adjectif adverbe préposition conjonction locution
    proverbe sustantivo verbo adjetivo adverbio locución modismo refrán substantivo advérbio locução provérbio
    substantiv nomen adjektiv redewendung sprichwort rzeczownik czasownik przymiotnik przysłówek izena aditza"""
_QUALIFIERS = """m f s p sg pl ms fs mp fp masc fem light proper fixed complex support particle reflexive expression
    masculine feminine singular plural masculin féminin singulier pluriel masculino femenino feminino
    construction composé propre nominale verbale adverbiale adjectivale compuesto composto"""
TAGS = frozenset([tag for tag in _TAGS.split() if len(tag) > 2])  # as a last word, each is likely a slip
_TAG = re.compile(rf"(?:{'|'.join(_TAGS.split())}|[A-Z][a-z]*ID)(?:[.:+_-]\S*)?")


def _spelling(text: str) -> str:
    """Return a text in small letters, without its accents, and with single spaces for all its punctuation."""
    letters = unicodedata.normalize("NFKD", text.casefold().replace("(s)", ""))
    return " ".join(re.findall(r"[^\W_]+", "".join([each for each in letters if not unicodedata.combining(each)])))


_COLUMNS = {
    spelling: (column, rank)
    for column, titles in _HEADINGS.items()
    for rank, title in enumerate(titles.split(","))
    for spelling in [_spelling(title)]
}
_KNOWN_TERMS = frozenset(_spelling(_TERMS).split())
_KNOWN_WORDS = _KNOWN_TERMS.union(_spelling(_QUALIFIERS).split())
_OPENERS = _KNOWN_WORDS.union(_TERMS.split(), _QUALIFIERS.split())


def _meaning(title: str) -> tuple[str, int]:
    """Return the column that a heading names, or the empty string, and its rank among the headings of that column."""
    if len(title) >= 40 or re.search(r"[\t,;|]|\w\s\s+\w", title):
        return "", 0
    spelling = _spelling(re.sub(r" \(\w+\)$", "", title))
    if spelling in _COLUMNS:
        return _COLUMNS[spelling]
    if spelling.count(" ") < 3 and re.search(r"\b[ck]ategoo?r[iy]|^type (?:of|d|de) ", spelling):
        return CATEGORY, len(_COLUMNS)  # as `Grammatical category`
    stems = [spelling.removesuffix(ending) for ending in _ENDINGS]
    found = [_COLUMNS[stem] for stem in stems if len(stem) > 3 and stem in _COLUMNS or stem == "mwe"]
    return next((each for each in found if each[0] in (ENTRY, CATEGORY)), ("", 0))


def column_of(title: str) -> str:
    """Return the column that a heading names, as a sheet spells it, or the empty string for the user's own."""
    return _meaning(title)[0]


@lru_cache(maxsize=1 << 12)
def is_category(cell: str) -> bool:
    """Return whether a cell is a well-known tag or term of grammar, such as `LVC.full`, `N f s` or `compound noun`."""
    if len(cell) > 40 or not (words := cell.split()):
        return False
    if _TAG.fullmatch(words[0]):
        return _KNOWN_WORDS.issuperset(_spelling(" ".join(words[1:])).split())
    words = _spelling(cell).split()
    return _KNOWN_WORDS.issuperset(words) and not _KNOWN_TERMS.isdisjoint(words)


def may_open_category(word: str) -> bool:
    """Return whether a category may start with this word. It is a quick test, which nearly all ordinary words fail."""
    return word.lower() in _OPENERS or word[:2].isupper() or word.endswith("ID")


def as_category(cell: str) -> str:
    """Return the category that a cell names. Spaces, `:` and `;` become `_`, as they would break a label."""
    return re.sub(r",?[\s:;]+", "_", cell)


def respelling(cell: str) -> tuple[str, str, str]:
    """Return the kind, the message and the hint of the warning that `as_category` has changed a cell."""
    message = f"the category `{' '.join(cell.split())}` is read as `{as_category(cell)}`"
    return "bring in a category that is respelt", message, "A category has no space, `:` or `;`."


def is_expression(cell: str) -> bool:
    """Return whether a cell looks like an expression, rather than a number, a category or a heading."""
    return len(cell.split()) > 1 and not (is_category(cell) or column_of(cell))


def is_number(cell: str) -> bool:
    """Return whether a cell looks like the number of a row, such as `12`, `12.` or `mwe-012`."""
    return re.fullmatch(r"[^\W\d]*[-_#.]?\d[\d._)-]*[a-z]?", cell) is not None


def column_cells(rows: Sequence[Sequence[str]], at: int) -> list[str]:
    """Return the cells of one column that are not empty."""
    return [cell for cells in rows if at < len(cells) and (cell := cells[at].strip())]


def is_majority(tests: Sequence[bool]) -> bool:
    """Return whether more than half of some tests have passed."""
    return 2 * sum(tests) > len(tests)


def sample_below(lines: Sequence[str], headings: Headings) -> list[list[str]]:
    """Return the first rows under some headings."""
    return [cells for _, cells in islice(rows_below(lines, headings), SAMPLE) if cells != headings.titles]


def columns_of(lines: Sequence[str], headings: Headings) -> list[str]:
    """Return what each column of a table holds. The empty string stands for a column of the user's own.

    Of several columns that could hold the same, the one with the surest heading does. A column of numbers holds no
    expressions, whatever its heading, and under `No` it numbers the rows.
    """
    meanings, sample = list(map(_meaning, headings.titles)), sample_below(lines, headings)
    columns = [""] * len(meanings)
    for at in sorted(range(len(meanings)), key=meanings.__getitem__):
        column = meanings[at][0]
        is_numbered = column in (ENTRY, "No") and is_majority(list(map(is_number, column_cells(sample, at))))
        if column not in columns and not is_numbered:
            columns[at] = column
    return columns


def are_headings(lines: Sequence[str], row: Headings) -> bool:
    """Return whether a row names the columns of a lexicon. `red tape,MWE` does not, nor does `phrase,NOUN`."""
    named = [column_of(title) for title in row.titles]
    if {ENTRY, CATEGORY, POS}.isdisjoint(named) or re.match(r"\s*#\s+\w", lines[row.line]):
        return False
    others = [title for title, column in zip(row.titles, named, strict=True) if title and not column]
    if len(set(named) - {""}) < 2 and any(is_category(title) and title != "N°" for title in others):
        return False
    columns, sample = columns_of(lines, row), sample_below(lines, row)
    if ENTRY not in columns:
        return bool(others) and not any(map(is_expression, others)) and not any(map(is_category, row.titles))
    at = columns.index(ENTRY)
    if not any(row.titles[:at]) or len(set(columns) - {""}) > 1 and not is_expression(row.titles[0]):
        return True
    return is_majority(list(map(is_expression, column_cells(sample, at))))


def find_columns(lines: Sequence[str]) -> Headings | None:
    """Return the headings near the top of a table, if it has any."""
    return find_headings(lines, partial(are_headings, lines))


def is_sheet(opening: Sequence[str], whole: Callable[[], str] | None) -> bool:
    """Return whether a table needs the `.mwe` language, and so is a sheet rather than a list.

    Mostly its `opening` lines tell. A `.csv` or `.tsv` file, whose text `whole` reads, is judged by all its cells too.
    """
    found = find_columns(opening)
    if found and _has_sheet_headings(opening, found):
        return True
    lines = whole().split("\n") if whole else []
    found = found or find_columns(lines)
    return bool(lines and found and (_has_sheet_headings(lines, found) or _has_sheet_cells(lines, found)))


def _has_sheet_headings(lines: Sequence[str], found: Headings) -> bool:
    """Return whether a table has a column that no list has, or the marks of `.mwe` entries under `Entry`."""
    if ENTRY not in (columns := columns_of(lines, found)):
        return False
    if "Examples" in columns and _spelling(found.titles[columns.index("Examples")]) == "example":
        columns[columns.index("Examples")] = ""  # Any list may have sentences for its readers.
    if _spelling(found.titles[at := columns.index(ENTRY)]) != "entry":
        return not set(columns) <= {*_OF_LISTS, *_EVERYDAY}
    has_marks = any(map(_MWE_MARKS.search, column_cells(sample_below(lines, found), at)))
    return has_marks or not set(columns) <= set(_OF_LISTS)


def _has_sheet_cells(lines: Sequence[str], found: Headings) -> bool:
    """Return whether a table under a plain heading such as `Entry` has a `form/lemma`, or `POS` and no category."""
    if ENTRY not in (columns := columns_of(lines, found)):
        return False
    titles, at = [title.strip().lower() for title in found.titles], columns.index(ENTRY)
    if titles[at] not in _PLAIN_HEADINGS:
        return False
    if "pos" in titles and CATEGORY not in columns:
        return True
    marked = [line for line in lines[found.line + 1 :] if "/" in line or "\\" in line]
    rows = [cells for _, cells in rows_below([*lines[: found.line + 1], *marked], found)]
    return any("/" in cell or "\\" in cell for cell in column_cells(rows, at))
