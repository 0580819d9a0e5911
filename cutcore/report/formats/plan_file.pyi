from collections.abc import Iterable

from ...model.fields import Json

def plan_file(keys: Json, layouts: Iterable[Json]) -> bytes: ...
