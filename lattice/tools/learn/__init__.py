"""`lattice learn`: from an annotated corpus to the files of a pack. Start at `packs.py`, and then `from_mwes.py`.

`packs` has a function for each mode of the command. `corpus` and `labelled_uses` read the training examples, and
`base_pack` is the pack to build on. `from_mwes` and `from_uses` take those examples through three steps: `entries/`
makes a lexicon, `fitting/` fits weights to its matches, and `rules/` writes them as a grammar. `revision` refits or
extends a written grammar. `tagging/`, `analyser/` and `tagset` each learn one other file, and `file_text` has the
names and the layout that all learned files share.
"""
