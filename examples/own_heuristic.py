"""Measures a heuristic of your own beside `one-matching`, against proved optima."""

import pathlab


def nearest_neighbour(instance: pathlab.Instance) -> list[list[int]]:
    """For gmdhpp: extend whichever route can reach an unvisited destination most cheaply."""
    routes = [[depot] for depot in instance.depots[: instance.salesmen]]
    unvisited = instance.destinations
    while unvisited:
        steps = [(route, node) for route in routes for node in unvisited]
        route, node = min(steps, key=lambda step: instance.cost(step[0][-1], step[1]))
        route.append(node)
        unvisited.remove(node)
    return routes


experiment = {
    "name": "own-heuristic",
    "algorithms": ["one-matching"],
    "bounds": [],
    "time_limit": 10,
    "instances": {
        "generator": "euclidean",
        "problem": "gmdhpp",
        "n": [10, 20, 40, 80],
        "k": 3,
        "repeats": 10,
    },
}
runs = pathlab.run(experiment, solvers={"nearest-neighbour": nearest_neighbour}, jobs=2)

print(runs.pivot_table("ratio_to_optimum", index="n", columns="algorithm").round(3))
print(f"The plot is {runs.attrs['folder']}/plots/ratio-gmdhpp.svg")
