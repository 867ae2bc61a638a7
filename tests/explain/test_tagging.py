"""Explaining a pack that has weights on transitions."""


def test_a_narrowed_trellis_is_built_and_warned_of_once(cli, write, monkeypatch):
    monkeypatch.setattr("lattice.decode.trellis._NARROWEST", 1)
    monkeypatch.setattr("lattice.decode.trellis._STATE_BUDGET", 0)
    pack = "-l", write("a.txt", "a b\n"), "-w", write("a.weights", "TRANSITION (x) (y) 1\n")
    status, _, err = cli("explain", *pack, stdin="^a/a<x>/a<y>$ ^b/b<x>/b<y>$\n")
    assert status == 0 and err.count("ways to tag this sentence") == 1
