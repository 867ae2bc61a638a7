"""The stage that chooses among the paths of a lattice. The search itself is in `model/search.py`.

best.py          the best path and the n best; start here
trellis.py       the search word by word, for a pack that has weights of readings and transitions
weights.py       what those weights give a reading; weights_file.py reads them
confidence.py    an MWE's confidence, and the user's minimum
overlap.py       which MWEs may share words
margins.py       by how much the best path won, for explanations
graph.py         all the paths as a networkx graph
"""
