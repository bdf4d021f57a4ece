import doctest
import json
import math
import pickle
import signal
import threading
from xml.etree import ElementTree

import pytest

import pathlab
from pathlab import Instance, Solution, bound, check, generate, solve

LINE = Instance.from_points([(0, 0), (1, 0), (2, 0), (3, 0)], depots=[0], name="<line>")


def text_of(svg):
    return " ".join(ElementTree.fromstring(svg).itertext())


@pytest.mark.parametrize(
    ("algorithm", "options"),
    [("exact", {}), ("paper", {"ties": "index"}), ("max-entropy", {"samples": 2, "seed": 9})],
)
def test_results_are_those_of_the_command(python, algorithm, options):
    instance = generate("euclidean", 25, problem="gmdhpp", k=3)
    instance.write("i.tsp")
    flags = [f"--{name}={value}" for name, value in options.items()]
    printed = json.loads(
        python("-m", "pathlab", "solve", "i.tsp", "--json", "-a", algorithm, *flags)
    )
    found = solve(instance, algorithm, **options)
    for key in "algorithm", "status", "cost", "walk_cost", "lower_bound", "guarantee", "routes":
        assert getattr(found, key) == printed[key]


def test_the_lps_solution_costs_its_bound():
    instance = generate("three-paths", 8)
    for name in "forest", "clp", "lagrangian":
        found = bound(instance, name)
        cost = sum(instance.cost(u, v) * x for (u, v), x in found.x.items())
        assert found.name == name
        assert cost == pytest.approx(found.value)
        assert found.value < solve(instance).cost
    assert set(found.x.values()) == {0.5, 1}
    assert "1/2" in text_of(found._repr_svg_())
    assert pickle.loads(pickle.dumps(found)).svg() == found.svg()


def test_own_routes_are_checked_and_drawn():
    assert check(LINE, [[0, 3, 2, 1]]) == 5
    own = Solution.from_routes(LINE, [(0, 3, 2, 1)])
    assert (own.status, own.lower_bound, own.seconds) == ("feasible", None, None)
    assert "<line>: cost 5" in text_of(own._repr_svg_())
    assert "<line>: exact, cost 3" in text_of(solve(LINE)._repr_svg_())


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: check(LINE, [[0, 1, 2]]), "vertex 3 is not visited"),
        (lambda: check(LINE, [[0, 1, 2, 3, 1]]), "vertex 1 is visited more than once"),
        (lambda: check(LINE, [[0, 1, 2, 3.0]]), "no vertex 3.0"),
        (lambda: check(LINE, [[0, True, 2, 3]]), "no vertex True"),
        (lambda: check(LINE, [0, 1, 2, 3]), "each route must be a list"),
        (lambda: check(LINE, [[]]), "route 1 is empty"),
        (lambda: LINE.cost(0, 4), "no vertex 4"),
        (lambda: solve([[0, 1], [1, 0]]), "expected an Instance"),
        (lambda: solve(LINE, "best"), "one of double-tree"),
        (lambda: solve(LINE, gap=-1), "gap must be"),
        (lambda: solve(LINE, seed=-1), "seed must be"),
        (lambda: solve(LINE, threads=10**6), "threads must be"),
        (lambda: solve(LINE, time_limit=math.nan), "time_limit must be"),
        (lambda: solve(LINE, time_limit="1"), "time_limit must be"),
        (lambda: solve(generate("graphic", 8), "long-edges"), "does not apply"),
        (lambda: solve(generate("euclidean", 2000), "milp"), "at most 1000"),
        (lambda: bound(LINE, "lp"), "one of forest"),
        (lambda: generate("euclidean", 10**12), "takes n from 1"),
    ],
)
def test_bad_input_raises_value_error_with_the_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()


def test_a_time_limit_gives_the_best_routes_and_no_bound():
    instance = generate("euclidean", 500)
    found = solve(instance, time_limit=0)
    assert found.status == "time_limit"
    assert check(instance, found.routes) == found.cost
    with pytest.raises(TimeoutError):
        bound(instance, time_limit=0)
    assert solve(LINE, time_limit=math.inf).status == "optimal"


@pytest.mark.parametrize("call", [solve, bound])
def test_another_thread_can_run_and_interrupt(call):
    instance = generate("clustered", 9000, k=5)
    timer = threading.Timer(0.2, signal.raise_signal, [signal.SIGINT])
    timer.start()
    with pytest.raises(KeyboardInterrupt) as raised:
        call(instance, time_limit=120)
    assert raised.traceback[-1].name == call.__name__
    assert solve(LINE).cost == 3


def test_the_packages_own_example_holds():
    assert doctest.testmod(pathlab) == (0, 4)


def test_far_ends_keeps_eight_fifths_of_the_lp_and_can_be_hunted():
    ring = generate("ring", 36)
    solution = solve(ring, "far-ends")
    assert solution.guarantee == 1.6
    assert solution.cost <= solution.walk_cost <= 1.6 * solution.lower_bound
    record = pathlab.hunt("far-ends", start=ring, instances=20, threads=1)
    assert 1 < record.value <= 1.6
