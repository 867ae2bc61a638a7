"""The spaCy component `lattice`. spaCy imports this module for every pipeline, so the engine is imported late."""

from __future__ import annotations

import json
from collections.abc import Iterable
from contextlib import nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Any

from spacy.language import Language
from spacy.tokens import Doc, Span, Token

from .library import spacy_spans
from .text.errors import LatticeError

if TYPE_CHECKING:
    from .api import Pack
    from .pack.files import Files

_SAVED = "pack.json"

Doc.set_extension("mwes", getter=spacy_spans.mwes_of, force=True)
Span.set_extension("mwes", getter=spacy_spans.mwes_within, force=True)
Token.set_extension("mwes", getter=spacy_spans.mwes_at, force=True)


class MweComponent:
    """Stores the MWEs of a `Doc` in `doc.spans`. If no files are named, it has the pack for the pipeline's language."""

    def __init__(
        self,
        nlp: Language,
        name: str,
        lang: str | None,
        pack: str | None,
        lexicons: list[str],
        grammars: list[str],
        weights: list[str],
        categories: list[str] | None,
        spans_key: str,
        min_confidence: float | None,
        without: list[str],
    ) -> None:
        from .decode.confidence import checked

        self._min_confidence = checked(min_confidence)
        self._named = lang if lang or pack or lexicons or grammars else nlp.lang, pack, lexicons, grammars, weights
        self._is_shipped = not (pack or lexicons or grammars or weights)
        self._without = list(without)
        self._own: list[str] = []  # the names of the saved texts that were added to a pack
        self._categories = categories
        self._key = spans_key
        self._texts: dict[str, str] = {}  # of a user's pack, once it has been saved or restored
        self._pack: Pack | None = None
        if self._is_shipped:  # a restored pipeline's own files come after this, and the named ones may be gone
            self._loaded()

    def __call__(self, doc: Doc) -> Doc:
        from .analysis import spacy_docs
        from .pipeline import among

        pack, shown, found = self._loaded(), None if self._categories is None else among(self._categories), []
        for tokens in spacy_docs.sentences(doc):
            analysis = pack._run_sentence(spacy_docs.words(tokens))
            if [word.form for word in analysis.words] != [token.text for token in tokens]:
                raise LatticeError("a rule has added or removed a word, which a spaCy `Doc` has no place for")
            found += [(mwe, tokens) for mwe in analysis.mwes if shown is None or shown(mwe.category)]
        spacy_spans.store(doc, self._key, found)
        return doc

    def to_bytes(self, exclude: Iterable[str] = ()) -> bytes:
        """Return the component as spaCy saves it, with the texts of any pack but a shipped one."""
        from .pack.copies import arranged, texts_of

        if not (self._texts or self._is_shipped):
            files = self._files()
            documents = arranged(files, nested=False)
            self._texts = texts_of(documents, {})
            self._own = [name for name, document in documents.items() if document.name in files.own]
        return json.dumps({"version": 1, "files": self._texts} | ({"own": self._own} if self._own else {})).encode()

    def from_bytes(self, data: bytes, exclude: Iterable[str] = ()) -> MweComponent:
        saved = json.loads(data)
        if saved["files"]:
            self._texts, self._own, self._pack = saved["files"], saved.get("own", []), None
        return self

    def to_disk(self, path: str | Path, exclude: Iterable[str] = ()) -> None:
        Path(path).mkdir(parents=True, exist_ok=True)
        Path(path, _SAVED).write_bytes(self.to_bytes())

    def from_disk(self, path: str | Path, exclude: Iterable[str] = ()) -> MweComponent:
        return self.from_bytes(Path(path, _SAVED).read_bytes())

    def __getstate__(self) -> dict[str, Any]:
        return self.__dict__ | {"_pack": None}

    def _files(self) -> Files:
        from .pack.files import read_files

        lang, pack, lexicons, grammars, weights = self._named
        return read_files(lang, pack, lexicons, grammars, weights=weights, without=self._without)

    def _loaded(self) -> Pack:
        from .api import Pack
        from .pack.copies import as_loaded
        from .pack.loading import load_files

        if self._pack is None:
            with as_loaded(self._texts, self._own) if self._texts else nullcontext(self._files()) as files:
                self._pack = Pack(load_files(files._replace(min_confidence=self._min_confidence)))
        return self._pack


Component = MweComponent  # the name under which pickled pipelines of the first release hold the class

make_component = Language.factory(
    "lattice",
    default_config={
        "lang": None,
        "pack": None,
        "lexicons": [],
        "grammars": [],
        "weights": [],
        "categories": None,
        "spans_key": "mwe",
        "min_confidence": None,
        "without": [],
    },
    requires=["token.lemma", "token.pos"],
    assigns=["doc.spans", "doc._.mwes", "span._.mwes", "token._.mwes"],
    func=MweComponent,
)
