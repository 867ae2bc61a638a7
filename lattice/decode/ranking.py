"""The walks through an acyclic graph, best first.

From each node one edge starts the best way on. Any walk is told by its *detours*, the places where it takes another
edge. Each walk that is given out adds to a heap those with one more detour after its last, so it costs its own length.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from heapq import heappop, heappush
from typing import NamedTuple

# Among walks that score the same, the one with the lower edge at the first difference comes first. A detour by a lower
# edge than the usual one therefore ranks its walk before the walk without it, and any other ranks it after.
_BEFORE, _END, _AFTER = range(3)
_Detour = tuple[int, int, int]  # one of those, the place in the walk (negative for `_AFTER`), and the edge


class Edge(NamedTuple):
    start: Hashable
    end: Hashable
    score: int


def best_walks(edges: Sequence[Edge], source: Hashable, sink: Hashable) -> Iterator[list[int]]:
    """Yield each walk as the numbers of its edges. The edges into a node must come before those out of it."""
    totals, usual, leaving = {sink: 0}, dict[Hashable, int](), dict[Hashable, list[int]]()
    for number in reversed(range(len(edges))):
        start, end, score = edges[number]
        if end in totals:
            leaving.setdefault(start, []).append(number)
            if start not in totals or score + totals[end] >= totals[start]:
                totals[start], usual[start] = score + totals[end], number
    heap: list[tuple[int, tuple[_Detour, ...]]] = [(0, ((_END, 0, 0),))] if source in totals else []
    while heap:
        loss, (*detours, last) = heappop(heap)
        taken, walk, node = {abs(place): number for _, place, number in detours}, list[int](), source
        while node != sink:
            walk.append(taken.get(len(walk), usual[node]))
            node = edges[walk[-1]].end
        yield walk
        for place in range(max(taken, default=-1) + 1, len(walk)):
            node = edges[walk[place]].start
            for number in leaving[node]:
                if number != walk[place]:
                    detour = (_BEFORE, place, number) if number < walk[place] else (_AFTER, -place, number)
                    further = totals[node] - edges[number].score - totals[edges[number].end]
                    heappush(heap, (loss + further, (*detours, detour, last)))
