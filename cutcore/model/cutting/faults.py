"""What the kernels find wrong with a layout, in words."""

from __future__ import annotations

from ..errors import InvalidPlanError
from ..jobs import Job
from ..numbers import from_nanos, plain

LIMITS = "min_waste, min_strip or max_strip"
_WORDS = {
    "off the sheet": "{part} is off the sheet or in its trim",
    "on a defect": "{part} lies on a defect",
    "overlap": "parts overlap, or are closer than the kerf",
    "stray lane": "the lane of {part} overlaps another, or is off the roll",
    "no sequence": "the job's {cuts} cuts cannot separate its parts",
    "no sequence within limits": f"no sequence frees its parts within the job's {LIMITS}",
    "stray cut": "cut {cut} does not run from edge to edge of a piece",
    "part not freed": "its sequence cuts through a part, or does not free every part",
    "group divided": "its sequence divides a group before the run is cut out whole",
    "narrow waste": "cut {cut} leaves waste of {size}, under the min_waste of {least}",
    "stray shaving": "cut {cut} shaves off waste under the min_waste of {least} beside no part",
    "too many stages": "its sequence has more stages than the job's cuts allow",
    "strip width": "a strip is {size} wide, which is {limit}",
}


def refusal(job: Job, fault: str, cut: int = 0, size: int = 0, part: str = "") -> InvalidPlanError:
    return InvalidPlanError(
        _WORDS[fault].format(
            part=part,
            cut=cut,
            cuts=getattr(job, "cuts", ""),
            size=plain(from_nanos(size)),
            least=plain(from_nanos(job._rules.min_waste)),
            limit="under min_strip" if size < job._rules.min_strip else "over max_strip",
        )
    )
