"""First plans for an open length: first fit by decreasing thickness (Coffman et al., 1980)."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...instances.layouts import PART, ROTATED, Flags, GridLayout
from ...instances.lengths import LengthInstance
from ...race.context import Context
from ...race.steps import Steps
from ...sheet.shelves import one_sheet

_CLOSE_ENOUGH = 500  # lanes are bisected to one part in this many


def first_fit(instance: LengthInstance, context: Context) -> Steps:
    """Strips across the roll take one pass. Lanes along it are tried at ever better lengths."""
    parts, width = instance.parts, instance.width
    turnable = parts.rotate & (parts.length <= width)
    forced = parts.width > width
    across = turnable & (forced | (parts.width < parts.length))
    along = turnable & (forced | (parts.width > parts.length))
    for turned in [across, along][: 1 + bool((across != along).any())]:
        least, most = (context.bound or 1) - 1, instance.ample
        trial = most
        while most - least > max(1, least // _CLOSE_ENOUGH) or trial == instance.ample:
            layout = _at_length(instance, turned, trial)
            found = instance.solution(layout.placements, trial, layout.cuts)
            yield found
            final = instance.rules.vertical and not instance.features
            if final or (found.missing and trial == instance.ample):
                break
            least, most = (trial, most) if found.missing else (least, found.objective)
            trial = min(2 * least + 1, (least + most) // 2)
            if not found.missing and instance.features:
                reach = int(parts.far_corners(layout.placements)[:, 0].max())
                trial = reach if least < reach < most else trial


def _at_length(instance: LengthInstance, turned: Flags, length: int) -> GridLayout:
    parts, rules = instance.parts, instance.rules
    fixed = replace(
        parts,
        length=np.where(turned, parts.width, parts.length),
        width=np.where(turned, parts.length, parts.width),
        rotate=np.zeros_like(turned),
    )
    rules = rules._replace(horizontal=not rules.vertical)
    sheet = (length, instance.width), rules, instance.for_kernels
    layout = one_sheet(fixed, fixed.area, np.zeros(len(parts), np.int64), *sheet)
    layout.placements[:, ROTATED] = turned[layout.placements[:, PART]]
    return layout
