"""A layout's steps in a sawyer's words."""

from __future__ import annotations

from ...model.spaces import sides
from ..sawing.steps import SawOrder, SawStep
from ..sawing.workpieces import OFFCUT, Workpiece
from ..wording import clipped
from .plan_view import Page, PlanView
from .text_table import TextTable, table

_LONGEST_NAME = 30  # letters; the table of parts has it in full


def step_table(view: PlanView, page: Page) -> TextTable:
    """A heading says which piece to take up, and the rows below it what to do with that piece."""
    order, units = view.saw_order(page), view.units
    rows: list[tuple[str, ...]] = []
    headings: dict[int, str] = {}
    in_hand = None
    for step in order.steps:
        piece, cut = step.piece, step.cut
        if piece.oversize is not None:
            verb, times = f"recut {piece.name}", piece.copies
            gives = _several(view, times, _thing(view, order, piece.oversize, named=True))
        else:
            if piece is not in_hand:
                headings[len(rows)], in_hand = _heading(view, order, step), piece
            verb, times = order.verb(piece), step.times
            verb, gives = "trim" if cut.trims else verb, _outcome(view, order, step)
        fence = _several(view, times, units.bare(cut.fence(view.kerf)))
        rows.append((str(step.number), verb, fence, cut.fence_edge, gives))
    columns = [">No.", "Cut", ">" + units.heading("Fence"), "From", "Gives"]
    return table("Cuts", columns, rows, headings=headings)


def _heading(view: PlanView, order: SawOrder, step: SawStep) -> str:
    piece, size = step.piece, view.units.pair(*sides(step.cut.piece, view.kerf))
    if piece.parent is None:
        name = "Roll" if view.on_rolls else "Sheet"
    else:
        name = f"{order.noun(piece).capitalize()} {piece.name}"
    if step.number != order.step_of[piece.cuts[0]]:
        return f"{name}, now {size}"
    if piece.copies == 1:
        return f"{name}, {size}"
    last = max(order.step_of[piece.cuts[0] : piece.end])
    span = f"{step.number}-{last}" if last > step.number else last
    return f"{name}, {size}: do {span} on each of {piece.copies}"


def _outcome(view: PlanView, order: SawOrder, step: SawStep) -> str:
    cut, first = step.cut, step.gives[0][0]
    if first is None and step.rest is None:
        return f"{view.units.bare(cut.beyond)} off the {cut.free_edge}"
    if len(step.gives) == 1 and step.rest is None:
        return _several(view, step.times, _thing(view, order, first, named=True))
    text = ", ".join(
        [_several(view, n, _thing(view, order, each, False)) for each, n in step.gives]
    )
    return text if step.rest is None else f"{text}; rest: {_thing(view, order, step.rest, False)}"


def _thing(view: PlanView, order: SawOrder, given: Workpiece | int | None, named: bool) -> str:
    if isinstance(given, Workpiece):
        return f"{order.noun(given) if given.oversize is None else 'oversize'} {given.name}"
    if given is None or given == OFFCUT:
        return "waste" if given is None else "offcut"
    return clipped(view.part_tags[given], _LONGEST_NAME) if named else f"#{given + 1}"


def _several(view: PlanView, times: int, text: str) -> str:
    return text if times == 1 else f"{times} {view.units.times} {text}"
