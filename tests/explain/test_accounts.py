"""An account says what a run does."""

import json
import warnings

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lattice.decode.best import best_path
from lattice.explain import rule_answers, text
from lattice.explain.explainer import accounts
from lattice.pack.files import Files, read_files
from lattice.pack.loading import load_files
from lattice.pipeline import Pipeline
from lattice.score.gold import GoldCase, cases
from lattice.text.documents import Document
from lattice.text.sources import Source
from tests.grammar.random_grammars import PREAMBLE, Generator
from tests.grammar.test_against_vislcg3 import FEATURES
from tests.reference import Interpreter, build, lattices, paths, ranked, rules

LEXICON = "CLASS loose :\n    inflects 1\n    ambiguous 1??2 2?1 : %, %\nka lo : loose\nke Ki : loose\n"


def loaded(grammar, lexicon=None):
    return load_files(Files([Document("l.mwe", lexicon)] * bool(lexicon), [Document("g.cg3", grammar)], set(), None))


def account_of(case, section):
    pack = loaded("SECTION\n" + "\n".join(map(str, section)))
    ((_, account),) = accounts(pack, [GoldCase(build(*case).sentence, 1)], asked=pack.grammar.rules)
    return account


@given(lattices(), st.lists(rules, min_size=1, max_size=4))
def test_the_arcs_weights_and_best_path_are_the_references(case, section):
    account, expected = account_of(case, section), Interpreter(*case).run(section)
    alive = [arc for arc in account.arcs if arc.died is None]
    assert {a.reading.lemma: round(a.reading.weight, 6) for a in alive} == {
        a.name: round(a.weight, 6) for a in expected
    }
    assert {arc.reading.lemma for arc in account.arcs if arc.chosen} == {a.name for a in ranked(expected, case[0])[0]}
    for arc in account.arcs:
        assert [n for n, firing in enumerate(account.firings, 1) if arc in firing.ended] == [arc.died] * bool(arc.died)


@given(lattices())
def test_a_margin_is_the_distance_to_the_best_path_that_decides_otherwise(case):
    size, arcs = case
    weights = {frozenset(arc.name for arc in path): sum(arc.weight for arc in path) for path in paths(arcs, size)}
    for arc in account_of(case, ["REMOVE (nothing) ;"]).mwes:
        others = [weight for names, weight in weights.items() if (arc.reading.lemma in names) != arc.chosen]
        assert arc.margin == (pytest.approx(max(weights.values()) - max(others), abs=1e-6) if others else None)


@pytest.mark.parametrize("lexicon", [None, LEXICON], ids=["rules alone", "with MWEs"])
@pytest.mark.parametrize("features", FEATURES)
def test_every_feature_of_the_rules_is_explained_as_it_runs(features, lexicon):
    firings = 0
    for seed in range(8):
        generator = Generator(seed, features.split())
        grammar, stream = PREAMBLE + "\n".join(generator.grammar()), "".join(generator.text(6))
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            pack = loaded(grammar, lexicon)
            pipeline = Pipeline(pack.lexicon, pack.grammar)
            run = [best_path(lattice) for lattice in pipeline.analyse(pipeline.read([Source("t", [stream])], "cg"))]
            read = cases(pipeline.read([Source("t", [stream])], "cg"))
            told = [account for _, account in accounts(pack, read, asked=pack.grammar.rules)]
        for path, account in zip([path for path in run if path.words or len(run) == len(told)], told, strict=True):
            chosen = [arc for arc in account.arcs if arc.chosen]
            lemmas = [r.lemma for word in path.words for r in word.readings] + [m.reading.lemma for m in path.mwes]
            assert sorted(arc.reading.lemma for arc in chosen) == sorted(lemmas), f"seed {seed}\n{grammar}"
            assert all(evidence.finding for firing in account.firings for evidence in firing.evidence)
            assert len(list(text.report(account, steps=True))) > len(account.words)
            assert all(len(list(rule_answers.of_rule(rule, account))) > 1 for rule in pack.grammar.rules)
            firings += len(account.firings)
    assert firings


def test_the_accounts_of_a_corpus_have_the_mwes_and_weights_of_a_run(cli, shared):
    corpus, pack = shared / "parseme/eu/dev.cupt", load_files(read_files("eu", None, [], []))
    records = map(json.loads, cli("run", "--lang", "eu", corpus, "--to", "jsonl").out.splitlines())
    read = cases(Pipeline(pack.lexicon, pack.grammar).read([Source.open(corpus)], None))
    for record, (_, account) in zip(records, accounts(pack, read), strict=True):
        told = [(a.reading.lemma, list(a.positions), round(a.reading.weight, 6)) for a in account.mwes if a.chosen]
        assert sorted(told) == sorted((m["lemma"], m["positions"], m.get("weight", 0)) for m in record["mwes"])
