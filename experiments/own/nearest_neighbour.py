"""An example of an outside solver: nearest neighbour, for mdthpp and gmdhpp on points.

Usage: python3 nearest_neighbour.py INSTANCE SOLUTION
"""

import json
import math
import sys
from pathlib import Path

lines = Path(sys.argv[1]).read_text(encoding="utf-8").splitlines()
keys = dict(line.split(" : ", 1) for line in lines if " : " in line)


def ids(section: str) -> list[int]:
    rest = lines[lines.index(section) + 1 :] if section in lines else ["-1"]
    return [int(line) for line in rest[: rest.index("-1")]]


rows = lines[lines.index("NODE_COORD_SECTION") + 1 :][: int(keys["DIMENSION"])]
points = {int(v): (float(x), float(y)) for v, x, y in map(str.split, rows)}
depots, terminals = ids("DEPOT_SECTION"), ids("TERMINAL_SECTION")
destinations = [v for v in points if v not in depots + terminals]
routes = [[depot] for depot in depots[: int(keys.get("SALESMEN", len(depots)))]]


def extend(candidates: list[list[int]], left: list[int]) -> None:
    """Takes the shortest step from the end of one of these routes to a vertex that is left."""
    steps = ((route, v) for route in candidates for v in left)
    route, v = min(
        steps, key=lambda step: math.dist(points[step[0][-1]], points[step[1]])
    )
    route.append(v)
    left.remove(v)


if terminals:  # Then every salesman must visit a destination.
    for each in routes:
        extend([each], destinations)
while destinations:
    extend(routes, destinations)
for each in routes[: len(terminals)]:
    extend([each], terminals)

Path(sys.argv[2]).write_text(json.dumps({"routes": routes}), encoding="utf-8")
