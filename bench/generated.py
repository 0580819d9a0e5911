"""Seeded jobs that resemble the public sets, for a clone without them."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from random import Random
from typing import TypeVar

from cutcore import CuttingStock, Knapsack, Part, Roll, RollSlitting, Sheet, StripPacking

BOARD = Sheet(2800, 2070, trim=10, cost=1)
KERF = 3.2
Sheets = TypeVar("Sheets", CuttingStock, Knapsack)
Sawn = TypeVar("Sawn", CuttingStock, Knapsack, StripPacking)


def cabinets(count: int, cuts: str) -> CuttingStock:
    """The panels of some cabinets of 18 mm board. Those that show keep their grain."""
    draw = Random(count)
    panels: Counter[tuple[int, int, bool]] = Counter()
    for _ in range(count):
        height, depth = draw.choice([(720, 560), (720, 560), (720, 320), (900, 320), (2100, 580)])
        width = draw.choice([300, 400, 450, 500, 600, 800, 900, 1000])
        inside, doors = width - 36, 1 if width <= 600 else 2
        panels[height, depth, False] += 2
        panels[inside, depth, True] += 2
        if depth == 560 and draw.random() < 0.4:
            drawers = draw.randint(2, 4)
            panels[height // drawers - 3, width - 3, False] += drawers
            panels[depth - 70, 150, True] += 2 * drawers
            panels[inside - 62, 150, True] += 2 * drawers
        else:
            panels[height - 3, width // doors - 3, False] += doors
            panels[inside - 2, depth - 20, True] += height // 400
    parts = [Part(*key[:2], quantity=copies, rotate=key[2]) for key, copies in panels.items()]
    return CuttingStock(parts, BOARD, kerf=KERF, cuts=cuts)


def panels(kinds: int, total: int, cuts: str, decimals: int = 0) -> CuttingStock:
    """Made-to-measure cabinet parts: exactly `total` of them, in `kinds` sizes."""
    draw = Random(kinds)
    extra = Counter(draw.choices(range(kinds), k=total - kinds))
    parts = [
        Part(
            round(draw.uniform(200, draw.choice([900, 900, 2100])), decimals),
            round(draw.uniform(80, 600), decimals),
            quantity=1 + extra[kind],
            rotate=draw.random() < 0.6,
        )
        for kind in range(kinds)
    ]
    return CuttingStock(parts, BOARD, kerf=KERF, cuts=cuts)


def glass(kinds: int) -> CuttingStock:
    """Panes in large numbers."""
    draw = Random(kinds)
    parts = [
        Part(draw.randint(500, 1800), draw.randint(300, 1000), quantity=draw.randint(4, 120))
        for _ in range(kinds)
    ]
    return CuttingStock(parts, Sheet(3300, 2134, cost=1))


# The bin's side and the items' longest side, in the six classes of Berkey and Wang.
BIN_CLASSES = ((10, 10), (30, 10), (40, 35), (100, 35), (100, 100), (300, 100))


def bin_packing(number: int, items: int, cuts: str) -> CuttingStock:
    draw = Random(1000 * number + items)
    side, longest = BIN_CLASSES[number - 1]
    parts = [Part(draw.randint(1, longest), draw.randint(1, longest)) for _ in range(items)]
    return CuttingStock(parts, Sheet(side, side, cost=1), cuts=cuts)


def weighted(kinds: int, cuts: str, side: int = 800, largest: float = 0.4) -> Knapsack:
    """Each part is worth one to two times its area. `largest` is a share of the sheet's side."""
    draw = Random(kinds)
    parts = []
    for _ in range(kinds):
        length, width = (round(side * largest * draw.uniform(0.15, 1)) for _ in range(2))
        value = round(length * width * draw.uniform(1, 2))
        parts.append(Part(length, width, quantity=draw.randint(1, 4), value=value, rotate=False))
    return Knapsack(parts, Sheet(side, side * 3 // 4), cuts=cuts)


def puzzle(pieces: int) -> Knapsack:
    """A sheet broken up by straight cuts and pinwheels, so that a layout without waste exists."""
    draw = Random(pieces)
    sheet = 40 + pieces, 30 + pieces
    sizes = [sheet]
    while len(sizes) < pieces:
        sizes.sort(key=lambda size: size[0] * size[1])
        length, width = sizes.pop()
        x, y = (draw.randint(side // 4, side // 2 - 1) for side in (length, width))
        if len(sizes) + 5 <= pieces and draw.random() < 0.3:
            far_x, far_y = (draw.randint(side // 2 + 1, side * 3 // 4) for side in (length, width))
            sizes += [(far_x, y), (length - far_x, far_y), (length - x, width - far_y)]
            sizes += [(x, width - y), (far_x - x, far_y - y)]
        elif length >= width:
            sizes += [(x, width), (length - x, width)]
        else:
            sizes += [(length, y), (length, width - y)]
    draw.shuffle(sizes)
    return Knapsack([Part(*size, rotate=False) for size in sizes], Sheet(*sheet), cuts="free")


def rolls(kinds: int, most: int = 1000) -> RollSlitting:
    """`most` copies of a kind. The fewer, the shorter the runs and the more lane ends cost."""
    draw = Random(kinds)
    parts = [
        Part(
            draw.randint(400, 1400),
            draw.randint(200, 1100),
            quantity=50 * draw.randint(2, most // 50),
            rotate=False,
        )
        for _ in range(kinds)
    ]
    return RollSlitting(parts, [Roll(1330), Roll(1600), Roll(2100)], max_lanes=6)


def small_order(seed: int, cuts: str, count: int = 10) -> CuttingStock:
    """Single parts for a sheet or a few."""
    draw = Random(seed)
    parts = [Part(draw.randint(300, 1200), draw.randint(100, 600)) for _ in range(count)]
    return CuttingStock(parts, Sheet(2440, 1220, trim=10), kerf=KERF, cuts=cuts)


def with_offcuts(job: CuttingStock) -> CuttingStock:
    """Two sizes of board, and a few free leftovers."""
    draw = Random(len(job.parts))
    sizes = [(draw.randint(600, 2000), draw.randint(400, 1200)) for _ in range(4)]
    offcuts = [Sheet(*size, quantity=1, cost=0) for size in sizes]
    boards = [replace(BOARD, cost=79), Sheet(2440, 1220, trim=10, cost=43)]
    return replace(job, stock=(*boards, *offcuts))


def board(kinds: int, cuts: str) -> Knapsack:
    """One sheet as a shop has it: in millimetres to a tenth, with a kerf."""
    draw, parts = Random(kinds), []
    for _ in range(kinds):
        length, width = round(draw.uniform(200, 1100), 1), round(draw.uniform(150, 700), 1)
        value = round(length * width * draw.uniform(1, 1.5))
        parts.append(Part(length, width, quantity=draw.randint(1, 4), value=value))
    return Knapsack(parts, Sheet(2800, 2070, trim=10), kerf=KERF, cuts=cuts)


def open_length(count: int, cuts: str) -> StripPacking:
    """The panels of some cabinets, on a roll."""
    return StripPacking(cabinets(count, cuts).parts, Roll(2200), kerf=KERF, cuts=cuts)


def flawed(job: Sheets) -> Sheets:
    """With three small defects on each size of sheet."""
    draw = Random(len(job.parts))

    def spots(sheet: Sheet) -> tuple[tuple[float, float, float, float], ...]:
        room = int(sheet.length) - 40, int(sheet.width) - 40
        return tuple((draw.randrange(room[0]), draw.randrange(room[1]), 40, 15) for _ in range(3))

    return replace(job, stock=tuple(replace(each, defects=spots(each)) for each in job.stock))


def limited(job: Sawn) -> Sawn:
    """For a saw that leaves no thin waste, and in stages no very wide strip."""
    return replace(job, min_waste=20, max_strip=1400 if "stage" in job.cuts else None)
