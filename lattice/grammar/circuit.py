"""A network's sets as arithmetic on one integer, for when the bits that depend on them are wanted and not a `View`.

Each *all* node is a gate: a field with a bit for each child and exception, and a spare bit on top. What holds of a
reading sets the bits of all its uses, and the exceptions' bits are then inverted. Adding 1 to every field carries into
the spare bit of just those gates whose inputs are all set, so one addition settles a whole level of the network.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import reduce
from operator import or_

from ..caching.memo import Memo
from .network import ALWAYS, Leaves, Network


class Circuit:
    def __init__(self, network: Network, outputs: Mapping[int, int]) -> None:
        """`outputs` has the bits that each set's node gives."""
        self._levels: list[tuple[int, int, int, int]] = []  # inputs, exceptions, each field's lowest bit, and spare bit
        self._size = 0
        self._uses: dict[int, int] = {}
        gates: dict[int, int] = {}
        for level in network.levels():
            inputs = exceptions = lowest = spare = 0
            for node, children, barred in level:
                lowest |= 1 << self._size
                inputs |= self._wire(children)
                exceptions |= self._wire(barred)
                spare |= 1 << self._size
                self._size += 1
                gates[self._size] = node
            self._levels.append((inputs | exceptions, exceptions, lowest, spare))
        for node, bits in outputs.items():
            self._uses[node] = self._uses.get(node, 0) | bits << self._size
        self._always = self._signal(network.above[ALWAYS])
        # By the length of a bit. These have no more entries than the network has nodes.
        self._of_class: Memo[int, int] = Memo(lambda length: self._signal(network.classes[length - 1]), 1 << 30)
        self._of_gate: Memo[int, int] = Memo(lambda length: self._signal(network.above[gates[length]]), 1 << 30)

    def output(self, leaves: Leaves) -> int:
        """The bits of all the sets that a reading is in."""
        signal, of_class, of_gate = self._always, self._of_class, self._of_gate
        while leaves:
            length = leaves.bit_length()
            signal |= of_class[length]
            leaves ^= 1 << length - 1
        for inputs, exceptions, lowest, spare in self._levels:
            holding = ((signal & inputs) ^ exceptions) + lowest & spare
            while holding:
                length = holding.bit_length()
                signal |= of_gate[length]
                holding ^= 1 << length - 1
        return signal >> self._size

    def _wire(self, nodes: Iterable[int]) -> int:
        start = self._size
        for node in nodes:
            self._uses[node] = self._uses.get(node, 0) | 1 << self._size
            self._size += 1
        return (1 << self._size) - (1 << start)

    def _signal(self, nodes: Iterable[int]) -> int:
        return reduce(or_, [self._uses.get(node, 0) for node in nodes], 0)
