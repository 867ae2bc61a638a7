"""What the learner may take as a predictor."""

import re
from pathlib import Path

from tests.invented import SYLLABLES, clause, corpus

CLASSES = """
CLASS with pos : , category VID, pos VERB
    ambiguous 12 : %, %
CLASS without pos : , category VID
    ambiguous 12 : %, %
"""


def test_a_verb_is_not_weighed_down_because_its_entry_states_no_part_of_speech(cli, write):
    """Learned entries state none. Here that alone tells the annotated candidates from the others."""
    pairs = [(f"{one}{two}", f"{two}{one}n") for one in SYLLABLES[:4] for two in SYLLABLES]
    entries = [f"{verb} {noun} : {'with' if n % 2 else 'without'} pos\n" for n, (verb, noun) in enumerate(pairs)]
    train = corpus([clause(verb, noun, "VID" if n % 2 else None) for n, (verb, noun) in enumerate(pairs)])
    result = cli("learn", write("train.cupt", train), "-l", write("my.mwe", CLASSES + "".join(entries)), "-o", "pack")
    assert result.status == 0, result.err
    targets = re.findall(r"(?m)^(?:WEIGHT|REMOVE):(.*?)(?: IF| ;)", Path("pack/learned.cg3").read_text())
    assert targets and [target for target in targets if "(VERB)" in target] == []
