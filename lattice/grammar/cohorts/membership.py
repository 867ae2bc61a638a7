"""Finding all the sets that a reading belongs to, with a few operations on one long integer.

The integer has a *field* for each intersection in the network: one bit for each of its children and exceptions, and a
carry bit above them. Every node that holds of the reading turns on its bit in all the fields that use it. The bits of
the exceptions are then inverted, so an intersection holds exactly when its field is all ones. Adding 1 to every field
overflows into the carry bits of just those fields. One addition therefore settles all the intersections of one depth.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import reduce
from operator import or_
from typing import NamedTuple

from ...caching.memo import Memo
from .network import ALWAYS, Leaves, Network

_UNBOUNDED = 1 << 30


class _Fields(NamedTuple):
    """The fields of the intersections that have one depth, as masks."""

    inputs: int  # the bits of their children and exceptions
    exceptions: int
    ones: int  # the lowest bit of each field
    carries: int


class Membership:
    """Works out which sets a reading is in. `outputs` gives, for the node of a set, the bits that stand for it."""

    def __init__(self, network: Network, outputs: Mapping[int, int]) -> None:
        self._size = 0  # of all the fields, above which the outputs lie
        self._bits_of_node: dict[int, int] = {}
        self._depths: list[_Fields] = []
        carried: dict[int, int] = {}  # the node of each intersection, by the length of its carry bit
        for intersections in network.intersections_by_depth():
            children = exceptions = ones = carries = 0
            for node in intersections:
                ones |= 1 << self._size
                children |= self._add_inputs(network.joins[node].children)
                exceptions |= self._add_inputs(network.joins[node].exceptions)
                carries |= 1 << self._size
                self._size += 1
                carried[self._size] = node
            self._depths.append(_Fields(children | exceptions, exceptions, ones, carries))
        for node, bits in outputs.items():
            self._bits_of_node[node] = self._bits_of_node.get(node, 0) | bits << self._size
        self._always = self._bits_of(network.implied[ALWAYS])
        # Both tables are keyed by the length of a bit, so they have no more entries than the network has nodes.
        self._of_class: Memo[int, int] = Memo(lambda length: self._bits_of(network.classes[length - 1]), _UNBOUNDED)
        self._of_carry: Memo[int, int] = Memo(
            lambda length: self._bits_of(network.implied[carried[length]]), _UNBOUNDED
        )

    def outputs_of(self, leaves: Leaves) -> int:
        """Return the output bits of all the sets that a reading with these classes of tags belongs to."""
        bits, of_class, of_carry = self._always, self._of_class, self._of_carry
        while leaves:
            length = leaves.bit_length()
            bits |= of_class[length]
            leaves ^= 1 << length - 1
        for inputs, exceptions, ones, carries in self._depths:
            holding = ((bits & inputs) ^ exceptions) + ones & carries
            while holding:
                length = holding.bit_length()
                bits |= of_carry[length]
                holding ^= 1 << length - 1
        return bits >> self._size

    def _add_inputs(self, nodes: Iterable[int]) -> int:
        """Give each node the next free bit, and return those bits."""
        start = self._size
        for node in nodes:
            self._bits_of_node[node] = self._bits_of_node.get(node, 0) | 1 << self._size
            self._size += 1
        return (1 << self._size) - (1 << start)

    def _bits_of(self, nodes: Iterable[int]) -> int:
        return reduce(or_, [self._bits_of_node.get(node, 0) for node in nodes], 0)
