"""A pricer's thorough call: the searches of `auto` on the sheet of each material."""

from __future__ import annotations

import numpy as np

from ..instances.layouts import Floats, GridLayout, Ints
from ..pricing.interface import Priced, Query
from ..pricing.racing import RacedPricing
from ..race.budget import Budget
from ..race.context import Context, Setting
from ..race.scheduler import race
from ..race.steps import WHOLE, Search
from ..race.threads import Threads
from .buffers import Buffers

_AT_ONCE = 3  # materials


def search(
    buffers: Buffers, values: Floats, limits: Ints, budget: Budget, threads: int
) -> list[Priced[GridLayout]]:
    """An answer for each material."""
    setting, answers, searches = Setting(budget, Threads(threads)), [], []
    for material, (sheet, members) in enumerate(zip(buffers.sheets, buffers.members, strict=True)):
        context = Context(True, material, setting)
        query = Query(values[members], limits[members], np.zeros(1), effort=WHOLE)
        answers.append(Priced[GridLayout](1))
        pricing = RacedPricing(sheet, [(sheet.length, sheet.width)], context, lambda found: found)
        searches.append(Search("", pricing.price(query, answers[-1]), context, opening=WHOLE))
    try:
        race(searches, setting, at_once=_AT_ONCE)
    finally:
        setting.threads.close()
    return answers
