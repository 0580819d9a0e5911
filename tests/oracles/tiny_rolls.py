"""Tiny roll orders, and their optimum by trying every run."""

import math
import random
from itertools import combinations_with_replacement

import numpy as np

from cutcore import Part, Roll, RollSlitting


def tiny(seed):
    draw = random.Random(seed)
    parts = [
        Part(
            draw.randint(2, 7),
            draw.randint(2, 7),
            quantity=draw.randint(1, 4),
            rotate=draw.random() < 0.5,
        )
        for _ in range(draw.randint(1, 3))
    ]
    rolls = [Roll(draw.randint(9, 14), cost=draw.randint(5, 9), trim=draw.randint(0, 1))]
    rolls += [Roll(draw.randint(3, 9), cost=draw.choice([0, 2, 3, 4, 6]))] * draw.randint(0, 1)
    return RollSlitting(
        parts, rolls, kerf=draw.randint(0, 1), max_lanes=draw.choice([None, 1, 2, 3])
    )


def every_pattern(job):
    """The cost and the (part, pitch) lanes of everything that fits a roll."""
    ways = [(at, p.length, p.width) for at, p in enumerate(job.parts)]
    ways += [(at, p.width, p.length) for at, p in enumerate(job.parts) if p.rotate]
    for roll in job.stock:
        room = roll.width - 2 * roll.trim + job.kerf
        for count in range(1, 1 + (job.max_lanes or 7)):
            for lanes in combinations_with_replacement(ways, count):
                if sum(width + job.kerf for _, _, width in lanes) <= room:
                    cost = roll.width if roll.cost is None else roll.cost
                    yield cost, [(part, length + job.kerf) for part, length, _ in lanes]


def least_cost(job):
    """The optimum of a tiny order: a shortest path over what is still lacking."""
    demands = tuple(part.quantity for part in job.parts)
    runs = {}
    for cost, lanes in every_pattern(job):
        for length in {n * pitch for part, pitch in lanes for n in range(1, demands[part] + 1)}:
            made = [
                sum(length // pitch for p, pitch in lanes if p == at) for at in range(len(demands))
            ]
            made = tuple(map(min, made, demands))
            runs[made] = min(runs.get(made, math.inf), cost * length)
    least = {}
    for lacking in np.ndindex(*(demand + 1 for demand in demands)):
        rests = (
            (tuple(max(0, a - b) for a, b in zip(lacking, made, strict=True)), cost)
            for made, cost in runs.items()
        )
        least[lacking] = min(
            (cost + least[rest] for rest, cost in rests if rest != lacking), default=0
        )
    return least[demands]
