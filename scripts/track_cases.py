"""The cases of the speed gate. `benches/track.rs` does their runs."""

from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Run:
    """An algorithm, a bound, `matching` or `reading`, on a generated instance or a file."""

    method: str
    generator: str | None = None
    problem: str | None = None
    n: int | None = None
    k: int | None = None
    graph: str | None = None
    file: str | None = None
    seed: int = 1
    search_seed: int = 1


@dataclass(frozen=True)
class Case:
    """One run, or a sample of runs of a search whose work varies with the seed."""

    name: str
    runs: tuple[Run, ...]
    # Valgrind is too slow for runs that are large enough to branch.
    counts_instructions: bool = True
    # A separator's rows may come and go by this many through luck alone.
    few_rows: int = 100

    @property
    def is_sample(self) -> bool:
        return len(self.runs) > 1


def paths(method: str, n: int, k: int = 5, generator: str = "euclidean") -> Run:
    return Run(method, generator, "mdthpp", n, k)


def open_paths(method: str, n: int, k: int = 5, generator: str = "clustered") -> Run:
    return Run(method, generator, "gmdhpp", n, k)


def walks(method: str, n: int, k: int = 2, graph: str | None = None) -> Run:
    return Run(method, "graphic", "kgptsp", n, k, graph)


def each_problem(method: str, points: int, vertices: int) -> list[Run]:
    return [paths(method, points), open_paths(method, points), walks(method, vertices)]


def sample(shapes: list[Run], seeds: int) -> tuple[Run, ...]:
    return tuple(
        replace(shape, seed=seed, search_seed=seed)
        for seed in range(1, seeds + 1)
        for shape in shapes
    )


def single(run: Run) -> Case:
    return Case(f"{run.method}/{run.problem}", (run,))


DETERMINISTIC = [
    *each_problem("forest", 1000, 5000),
    *each_problem("clp", 200, 100),
    *each_problem("lagrangian", 200, 100),
    *each_problem("double-tree", 1000, 1000),
    *each_problem("hoogeveen", 1000, 1000),
    paths("paper", 200),
    open_paths("paper", 200),
    Run("paper", problem="kgptsp", file="instances/records/kgptsp-paper-chain.tsp"),
    paths("one-matching", 1000),
    open_paths("one-matching", 1000),
    paths("long-edges", 300),
    open_paths("long-edges", 300),
    open_paths("far-ends", 200),
    *each_problem("best-of-many", 150, 60),
    open_paths("max-entropy", 40, generator="euclidean"),
    paths("milp", 15, 2),
    open_paths("matching", 995),
    open_paths("reading", 5000),
]

SMALL = [
    paths("exact", 60, 2),
    paths("exact", 80, 3, "clustered"),
    open_paths("exact", 70, 3, "euclidean"),
    open_paths("exact", 80, 3),
    walks("exact", 100, graph="sparse"),
    walks("exact", 120, graph="subdivided-cubic"),
    paths("exact", 100, 2, "subdivided"),
]
LARGE = [paths("exact", 200, 3), open_paths("exact", 200, 3, "euclidean")]

CASES = [
    *map(single, DETERMINISTIC),
    Case("lagrangian/many-depots", (paths("lagrangian", 200, 30),)),
    Case("exact/small", sample(SMALL, 10)),
    Case("exact/large", sample(LARGE, 30), counts_instructions=False, few_rows=10),
    Case("local-search/small", sample(each_problem("local-search", 30, 40), 17)),
]
