"""What a call from Python costs beyond the algorithm itself, on 10 points.

Each figure is the median of 2,000 calls, in microseconds. `in Rust` is the time that the library's
own `solve` took within the call. Making the instance counts as overhead in full.
"""

import statistics
import time

import numpy as np

import pathlab

CALLS = 2000


def measure(algorithm: str, seed: int) -> tuple[float, float, float]:
    points = np.random.default_rng(seed).random((10, 2))
    start = time.perf_counter()
    instance = pathlab.Instance.from_points(points, depots=[0, 1])
    made = time.perf_counter()
    in_rust = pathlab.solve(instance, algorithm).seconds
    solved = time.perf_counter()
    assert in_rust is not None
    return made - start, in_rust, solved - made - in_rust


print(f"{'algorithm':<14}{'from_points':>12}{'in Rust':>12}{'solve adds':>12}")
for algorithm in ("double-tree", "one-matching", "exact"):
    columns = zip(*(measure(algorithm, seed) for seed in range(CALLS)), strict=True)
    print(
        f"{algorithm:<14}"
        + "".join(f"{1e6 * statistics.median(it):>12.0f}" for it in columns)
    )
