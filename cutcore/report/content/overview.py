"""A whole plan in a headline, a few facts and a few tables."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable

from ...model import totals
from ...model.errors import InvalidPlanError
from ...model.measures import SQUARE_NANO, material_of
from ...model.numbers import Number, from_nanos, nanos
from ...model.spaces import sides
from ..wording import amount, counted, percent, safe
from .bands import mark
from .plan_view import Page, PlanView
from .text_table import TextTable, table

_MOST_PLACES = 8  # sheets named beside a part
_STATUS = {
    "optimal": "optimal (proven: no plan is better)",
    "feasible": "feasible (complete; a better plan may exist)",
    "incomplete": "incomplete (some required parts are not cut)",
    "infeasible": "infeasible (proven: no plan cuts every required part)",
}


def headline(view: PlanView) -> str:
    plan = view.plan
    if view.job._traits.maximises:
        used = f"{counted(sum(view.produced), 'part')} from 1 sheet"
    elif view.on_rolls:
        length = sum(view.extent(page)[0] for page in view.pages)
        used = f"{view.units.distance(length)} of roll"
        used += f" in {counted(len(view.pages), 'run')}" * view.slitting
    else:
        used = counted(view.sheet_count, "sheet")
    verdict = plan.status
    if plan.unplaced:
        verdict += f": {counted(sum(left.quantity for left in plan.unplaced), 'part')} unplaced"
    elif plan.gap:
        verdict += f", gap {percent(plan.gap, 2)}"
    return f"{used}, yield {percent(plan.material_yield)}, {verdict}"


def facts(view: PlanView) -> list[tuple[str, str]]:
    plan, job = view.plan, view.job
    name = "Value" if job._traits.maximises else "Cost"
    lines = [("Status", _STATUS[plan.status]), (name, _worth(view, plan.objective))]
    if not _priced(view):
        lines[1] = (name, f"{lines[1][1]} of {'parts' if name == 'Value' else 'stock'}")
    if plan.bound is not None:
        gap = percent(plan.gap or 0, 2)
        lines.append(("Bound", f"{_worth(view, plan.bound)}{_in_sheets(view)}, gap {gap}"))
    cut = f"{sum(view.produced):,} cut"
    if not job._traits.maximises:
        cut += f", {sum(totals.required(job)):,} ordered"
    lines.append(("Parts", cut))
    if view.pages:
        share = 1 - plan.material_yield
        area = sum(totals.stock_area(job, layout) for layout in plan.layouts) / SQUARE_NANO
        included = ", overproduction included" if view.slitting else ""
        lines.append(("Waste", f"{view.units.area(share * area)} ({percent(share)}){included}"))
    kerf = f"kerf {view.units.size(job.kerf)}"
    if cuts := getattr(job, "cuts", None):
        lines.append(("Layouts", f"{len(view.pages):,}, {cuts} cuts, {kerf}"))
        lines += _sawing(view) if view.pages else []
    else:
        lines.append(("Runs", f"{len(view.pages):,}, {kerf}"))
    return lines


def _priced(view: PlanView) -> bool:
    """Whether the objective is in money or the like. Otherwise it is an area."""
    if view.job._traits.maximises:
        return any(part.value is not None for part in view.job.parts)
    return all(stock.cost is not None for stock in view.job.stock)


def _worth(view: PlanView, total: Number) -> str:
    return amount(total) if _priced(view) else view.units.area(total)


def _in_sheets(view: PlanView) -> str:
    """Where every sheet costs the same, the bound is a number of sheets."""
    plan = view.plan
    if view.job.kind != "cutting-stock" or len(view.job.stock) > 1 or not plan.objective:
        return ""
    sheets = (plan.bound or 0) / plan.objective * view.sheet_count
    return f" ({counted(round(sheets), 'sheet')})" if abs(sheets - round(sheets)) < 1e-6 else ""


def _sawing(view: PlanView) -> list[tuple[str, str]]:
    plan, lines = view.plan, []
    try:
        if plan.cut_count is not None:
            turns = counted(plan.turn_count or 0, "turn")
            length = view.units.distance(nanos(plan.cut_length or 0))
            trims = ", trims not counted" * any(map(view.is_trimmed, view.pages))
            lines.append(("Cuts", f"{plan.cut_count:,}, with {turns}, {length} long{trims}"))
        if offcut := plan.largest_offcut:
            size = view.units.named(view.units.pair(nanos(offcut.length), nanos(offcut.width)))
            material = view.material_name(material_of(offcut))
            lines.append(("Offcut", f"largest {size}" + f", {material}" * bool(material)))
    except InvalidPlanError as error:  # printing a plan is how one looks into a faulty one
        return [("Cuts", str(error))]
    return lines


def tables(view: PlanView) -> list[TextTable]:
    """What is missing comes first."""
    found = [_unplaced(view)] if view.plan.unplaced else []
    found += _stock(view), _banding(view)
    found.append(_overproduction(view) if view.slitting else _offcuts(view))
    return [each for each in found if each.rows]


def _stock(view: PlanView) -> TextTable:
    groups: dict[tuple[int, str], list[Page]] = {}
    for page in view.pages:
        groups.setdefault((page.layout.stock, view.material(page)), []).append(page)
    open_length = view.on_rolls and not view.slitting
    rows, priced = [], all(stock.cost is not None for stock in view.job.stock)
    for _, pages in sorted(groups.items()):
        cost = sum(totals.layout_cost(view.job, page.layout) for page in pages)
        count = f"{sum(page.count for page in pages):,}"
        length = sum(view.extent(page)[0] for page in pages)
        amount_used = view.units.distance(length) if view.slitting else count
        rows.append(
            [
                view.units.exact_distance(length) if open_length else amount_used,
                view.stock_size(pages[0]),
                view.stock_name(pages[0]),
                count if view.slitting else "",
                amount(from_nanos(cost, SQUARE_NANO)) if priced else "",
            ]
        )
    if any("." in row[-1] for row in rows):
        for row in rows:
            row[-1] += ".00" * ("." not in row[-1])
    if view.on_rolls:
        columns = [">Length", ">" + view.units.heading("Width"), "Roll", ">Runs", ">Cost"]
        return table("Rolls to use", columns, rows)
    columns = [">Sheets", view.units.heading("Size"), "Stock", "", ">Cost"]
    return table("Sheets to buy or take from stock", columns, rows)


def _banding(view: PlanView) -> TextTable:
    rows = [
        [mark(band), view.bands.name(band), view.units.distance(length)]
        for band, length in enumerate(view.bands.lengths.values())
    ]
    return table("Edge banding", ["Mark", "Band", ">Length"], rows, bands=range(len(rows)))


def _part_table(
    view: PlanView, title: str, parts: list[int], columns: dict[str, Iterable[str]]
) -> TextTable:
    own = view.job.parts
    cells: dict[str, Iterable[str]] = {
        "Part": map(view.part_tags.__getitem__, parts),
        view.units.heading("Size"): map(view.part_sizes.__getitem__, parts),
        "Material": [view.material_name(material_of(own[part])) for part in parts],
        **columns,
    }
    return table(title, list(cells), list(zip(*cells.values(), strict=True)), parts)


def _unplaced(view: PlanView) -> TextTable:
    left = view.plan.unplaced
    missing = [f"{each.quantity:,}" for each in left]
    return _part_table(view, "Unplaced parts", [each.part for each in left], {">Missing": missing})


def _overproduction(view: PlanView) -> TextTable:
    need, made = totals.required(view.job), view.produced
    over = [part for part, count in enumerate(made) if count > need[part]]
    columns: dict[str, Iterable[str]] = {
        ">Ordered": [f"{need[part]:,}" for part in over],
        ">Cut": [f"{made[part]:,}" for part in over],
        ">Extra": [f"{made[part] - need[part]:,}" for part in over],
    }
    return _part_table(view, "Overproduction", over, columns)


def parts(view: PlanView) -> TextTable:
    """Every part that is cut, and where to find it."""
    places, pages = [""] * len(view.produced), [0] * len(view.produced)
    for page in view.pages:
        where = page.title.partition(" ")[2]
        for part in {entry.part for entry in page.entries}:
            seen = pages[part] = pages[part] + 1
            if seen <= _MOST_PLACES + 1:
                places[part] += f", {where if seen <= _MOST_PLACES else '...'}"
    cut = [part for part, count in enumerate(pages) if count]
    where = "Runs" if view.slitting else "Lengths" if view.on_rolls else "Sheets"
    columns: dict[str, Iterable[str]] = {
        ">Cut": [f"{view.produced[part]:,}" for part in cut],
        where: [places[part][2:] for part in cut],
        "Finished": map(view.finished_size, cut),
        "Banding": map(view.bands.brief, cut),
        "Notes": [_notes(view, part) for part in cut],
    }
    return _part_table(view, "Parts", cut, columns)


def _notes(view: PlanView, part: int) -> str:
    own = view.job.parts[part]
    if not own.extra and own.group is None:
        return ""
    notes = [f"{heading}: {text}" for heading, text in (own.extra or {}).items() if text]
    if place := view.run_places.get(part):
        notes.insert(0, f"grain run {own.group}, {place[0]} of {place[1]}")
    return safe("; ".join(notes))


def _offcuts(view: PlanView) -> TextTable:
    found: Counter[tuple[int, int, str, int]] = Counter()
    for page in view.pages:
        try:
            for box in view.offcuts(page):
                size = sides(box, view.kerf)
                found[*size, view.material(page), view.defects_on(page, box)] += page.count
        except InvalidPlanError:  # the facts say so
            continue
    largest_first = sorted(found.items(), key=lambda entry: -entry[0][0] * entry[0][1])
    rows = [
        [f"{count:,}", view.units.pair(length, width), material, str(defects or "")]
        for (length, width, material, defects), count in largest_first
    ]
    columns = [">Pieces", view.units.heading("Size"), "Material", ">Defects"]
    return table("Offcuts to keep", columns, rows)
