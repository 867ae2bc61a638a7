import warnings
from itertools import count, islice

import pytest

from lattice.batch.read_ahead import read_ahead
from lattice.model.sentence import Sentence
from lattice.text.errors import LatticeError, warn


def sentences(numbers, flush_at=None):
    return (Sentence([], number=number, flush=number == flush_at) for number in numbers)


def numbers_of(sentences, count):
    return [sentence.number for sentence in islice(sentences, count)]


def test_warnings_and_the_error_keep_their_places_among_the_items():
    def stage():
        yield 1
        warn("between")
        yield 2
        raise LatticeError("last")

    events = []
    with warnings.catch_warnings(), pytest.raises(LatticeError, match="last"):
        warnings.simplefilter("always")
        warnings.showwarning = lambda message, *_: events.append(str(message))
        for item in read_ahead(sentences(stage())):
            events.append(item.number)
    assert events == [1, "between", 2]


def test_an_endless_input_is_read_a_batch_at_a_time():
    numbers = count()
    assert numbers_of(read_ahead(sentences(numbers)), 5000) == list(range(5000))
    assert next(numbers) < 10_000


def test_nothing_is_read_past_a_request_for_an_answer():
    numbers = count()
    assert numbers_of(read_ahead(sentences(numbers, flush_at=2)), 3) == [0, 1, 2]
    assert next(numbers) == 3
