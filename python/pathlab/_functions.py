"""Sending a function to the processes that run it."""

import os
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import cloudpickle

from ._call import digest
from ._fingerprint import fingerprint, is_own_file
from ._instance import Instance


def pack(
    functions: Mapping[str, Callable[..., Any]], instances: list[Instance], folder: Path
) -> list[tuple[str, list[str], str]]:
    """Writes each function into `folder`. Returns its name, its command and its version."""
    # A file holds only labels, so nodes of other kinds travel with the function.
    nodes = {
        digest(instance._native.text()): instance._nodes.node_of
        for instance in instances
        if functions and instance._nodes.node_of
    }
    search = [os.path.abspath(entry) for entry in sys.path if isinstance(entry, str)]
    start = f"import sys; sys.path[:] = {search!r}; from pathlab._call import main; main()"
    packed = []
    for number, (name, function) in enumerate(functions.items()):
        content, version = _pickled(name, function, nodes)
        file = folder / f"{number}.pickle"
        file.write_bytes(content)
        # With a fixed hash seed, sets of strings have the same order in every run.
        command = ["/usr/bin/env", "PYTHONHASHSEED=0", sys.executable, "-u", "-c", start]
        packed.append((name, [*command, str(file), os.getcwd()], version))
    return packed


def _pickled(name: str, function: Callable[..., Any], nodes: object) -> tuple[bytes, str]:
    try:
        with _own_files_by_value():
            return cloudpickle.dumps((function, nodes)), fingerprint(function)
    except Exception:  # noqa: BLE001
        # A module may hold what cannot be pickled, such as a C library, and still be imported.
        try:
            return cloudpickle.dumps((function, nodes)), fingerprint(function)
        except Exception as error:
            raise ValueError(
                f"solver `{name}` cannot be sent to another process: {error}"
            ) from error


@contextmanager
def _own_files_by_value() -> Iterator[None]:
    """Sends the user's one-file modules as they are in memory, with any variable set since."""
    already = cloudpickle.list_registry_pickle_by_value()
    modules = [
        it
        for name, it in list(sys.modules.items())
        if name not in already and is_own_file(name, it)
    ]
    for module in modules:
        cloudpickle.register_pickle_by_value(module)
    try:
        yield
    finally:
        for module in modules:
            cloudpickle.unregister_pickle_by_value(module)
