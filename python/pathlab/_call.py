"""The process in which a user's function solves one instance. The experiment checks its routes."""

import hashlib
import inspect
import json
import os
import pickle
import random
import sys
import time
import traceback
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from ._instance import Instance, parse
from ._solving import Solution


def digest(text: str) -> bytes:
    return hashlib.sha256(text.encode()).digest()


def main() -> None:
    packed, folder, seed, time_limit, instance_file, result_file = sys.argv[1:]
    del sys.argv[1:]
    result: dict[str, object] = {"seconds": 0.0}
    try:
        os.chdir(folder)
        function, nodes = pickle.loads(Path(packed).read_bytes())
        text = Path(instance_file).read_bytes().decode()
        instance = parse(text, nodes.get(digest(text), {}))
        _call(function, instance, int(seed), float(time_limit), result)
    except BaseException as error:  # noqa: BLE001
        traceback.print_exc()
        result["error"] = f"{type(error).__name__}: {error}".encode(errors="replace").decode()
    Path(result_file).write_text(json.dumps(result))
    # Threads that the function left behind must not hold up the run.
    os._exit(0)


def _call(
    function: Callable[..., Any],
    instance: Instance,
    seed: int,
    time_limit: float,
    result: dict[str, object],
) -> None:
    random.seed(seed)
    np.random.seed(seed % 2**32)
    offered = {"seed": seed, "time_limit": time_limit}
    arguments = {name: offered[name] for name in _required(function) if name in offered}
    start = time.perf_counter()
    try:
        returned = function(instance, **arguments)
        # A generator does its work only now.
        returned = list(returned) if inspect.isgenerator(returned) else returned
    finally:
        result["seconds"] = time.perf_counter() - start
    try:
        routes = returned.routes if isinstance(returned, Solution) else returned
        result["routes"] = instance._nodes.routes(routes)
    except ValueError as fault:
        result["invalid"] = str(fault)


def _required(function: Callable[..., Any]) -> list[str]:
    """The parameters that have no default."""
    try:
        parameters = inspect.signature(function).parameters.values()
    except ValueError:
        return []
    return [parameter.name for parameter in parameters if parameter.default is parameter.empty]
