"""The compiled writer of JSON, against Python's own."""

import json
import random

from cutcore.report.formats.plan_file import plan_file


def test_a_plan_file_holds_the_bytes_of_json_dumps():
    draw = random.Random(0)
    numbers = [
        round(draw.uniform(-0.1, 1) * 10 ** draw.randint(-6, 16), draw.randint(0, 12))
        for _ in range(20_000)
    ]
    numbers += [0.0, -0.0, 1e-4, 9.9e-5, 1e6, 999999.999999999, 1e12, 0, -3, 2**30, 10**24]
    texts = ["", "a b~", 'a"b', "a\\b", "\x7f", "\n", "\u68da\U0001f600", None, True, False, [], {}]
    keys, layouts = {"numbers": numbers, "deep": {'"': [texts]}}, [{"stock": 0}, {"x": 0.5}]
    lines = plan_file(keys | {"layouts": None}, layouts).decode().splitlines()
    assert lines[1:3] == [f' "{key}": {json.dumps(value)},' for key, value in keys.items()]
    assert json.loads("".join(lines)) == keys | {"layouts": layouts}
