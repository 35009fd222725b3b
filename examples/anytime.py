"""An anytime heuristic for set cover, as stopcover runs one.

    stopcover bench --suite orlib --external mine='python3 anytime.py {file}'

It prints each better cover as it finds it, and ends at SIGTERM. The method is
ruin and recreate: drop a few sets at random, and cover their elements greedily.
"""

import os
import random
import signal
import sys
from dataclasses import dataclass
from types import FrameType
from typing import Optional

# How many sets each round drops.
RUINED = 4


@dataclass
class Instance:
    """Sets and elements count from 0 here, and from 1 in the files."""

    costs: list[float]
    sets_of: list[list[int]]
    elements_of: list[list[int]]


def read(text: str) -> Instance:
    """Read .hgr, which has no costs, or OR-Library's .scp."""
    if text.startswith("p hs"):
        header, *lines = text.splitlines()
        costs = [1.0] * int(header.split()[2])
        sets_of = [[int(word) - 1 for word in line.split()] for line in lines]
    else:
        words = iter(text.split())
        elements = int(next(words))
        sets = int(next(words))
        costs = [float(next(words)) for _ in range(sets)]
        sets_of = []
        for _ in range(elements):
            count = int(next(words))
            sets_of.append([int(next(words)) - 1 for _ in range(count)])
    elements_of: list[list[int]] = [[] for _ in costs]
    for element, own in enumerate(sets_of):
        for number in own:
            elements_of[number].append(element)
    return Instance(costs, sets_of, elements_of)


def recreate(instance: Instance, cover: list[int]) -> list[int]:
    """Add sets until every element is covered, and then drop the needless ones."""
    times = [0] * len(instance.sets_of)

    def count(number: int, change: int) -> None:
        for element in instance.elements_of[number]:
            times[element] += change

    def price(number: int) -> float:
        gained = sum(times[element] == 0 for element in instance.elements_of[number])
        return instance.costs[number] / gained

    for number in cover:
        count(number, 1)
    waiting = [element for element, covered in enumerate(times) if covered == 0]
    random.shuffle(waiting)
    for element in waiting:
        if times[element] == 0:
            cover.append(min(instance.sets_of[element], key=price))
            count(cover[-1], 1)
    kept = []
    for number in sorted(cover, key=lambda number: -instance.costs[number]):
        if all(times[element] > 1 for element in instance.elements_of[number]):
            count(number, -1)
        else:
            kept.append(number)
    return kept


def finish(_signal: int, _frame: Optional[FrameType]) -> None:
    """The best cover has been printed already, so there is nothing left to do."""
    sys.exit(0)


def main() -> None:
    signal.signal(signal.SIGTERM, finish)
    random.seed(int(os.environ.get("STOPCOVER_SEED", "1")))
    with open(sys.argv[1]) if len(sys.argv) > 1 else sys.stdin as file:
        instance = read(file.read())
    cover: list[int] = []
    least = float("inf")
    while True:
        rest = random.sample(cover, max(0, len(cover) - RUINED))
        tried = recreate(instance, rest)
        cost = sum(instance.costs[number] for number in tried)
        if cost < least:
            # The count, and then one set on a line. Without the flush it would seem to be found late.
            print(len(tried), *(number + 1 for number in tried), sep="\n", flush=True)
        if cost <= least:
            cover = tried
            least = cost


if __name__ == "__main__":
    main()
