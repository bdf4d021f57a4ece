"""A digest of a function that changes with its code and its data, and with little else.

A pickle alone would miss the modules that it only names. It would also differ for no reason,
with line numbers, the order of sets and the random ids of classes.
"""

import ast
import dis
import hashlib
import importlib.util
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from types import CodeType, FunctionType, MethodType, ModuleType
from typing import Any

from ._pickling import Pickler, is_installed

CLASS_ID = re.compile("[0-9a-f]{32}")


def fingerprint(function: object) -> str:
    canonical = _Canonical()
    digest = hashlib.sha256(canonical.dumps(function))
    for part in sorted(_sources(canonical.modules)):
        digest.update(part)
    return digest.hexdigest()[:16]


class _Canonical(Pickler):
    """Writes a pickle that is only for comparing, and collects the modules that it names."""

    def __init__(self) -> None:
        super().__init__()
        self.modules: set[str] = set()
        self.sets: dict[int, tuple[object, list[object]]] = {}

    def persistent_id(self, value: Any) -> object:
        if type(value) is str:
            # Equal strings are pickled differently when they are one object.
            return value.encode(errors="surrogatepass")
        if type(value) in (set, frozenset):
            # The set is kept, so that its id stays its own.
            return self.sets.setdefault(id(value), (value, sorted(value, key=repr)))[1]
        if isinstance(value, CodeType):
            steps = dis.get_instructions(value)
            self.modules.update(step.argval for step in steps if step.opname == "IMPORT_NAME")
            counts = (value.co_argcount, value.co_posonlyargcount, value.co_kwonlyargcount)
            names = (value.co_names, value.co_varnames, value.co_freevars, value.co_cellvars)
            handlers = getattr(value, "co_exceptiontable", b"")
            return (value.co_code, value.co_consts, value.co_flags, handlers, counts, names)
        if isinstance(value, ModuleType):
            self._name(value.__name__)
        elif callable(value):
            module = getattr(value, "__module__", None)
            self._name(module)
            # A decorator's wrapper may be pickled by its name, wherever it comes from.
            is_wrapper = not isinstance(value, type | FunctionType | MethodType)
            if is_wrapper and hasattr(value, "__qualname__") and isinstance(module, str):
                self.modules.add(module)
        return None

    def reducer_override(self, value: Any) -> Any:
        reduced = super().reducer_override(value)
        if reduced is NotImplemented or isinstance(value, FunctionType):
            return reduced
        make, arguments, *rest = reduced
        kept = [it for it in arguments if not (isinstance(it, str) and CLASS_ID.fullmatch(it))]
        return make, tuple(kept), *rest

    def _name(self, module: object) -> None:
        if isinstance(module, str) and module not in self.by_value:
            self.modules.add(module)


def _sources(modules: set[str]) -> Iterator[bytes]:
    """Digests of the user's files that these modules lead to, and the dates of installed ones."""
    waiting = list(modules)
    seen = {"", "__main__", "cloudpickle", "pathlab", *sys.stdlib_module_names}
    while waiting:
        name = waiting.pop().partition(".")[0]
        if name in seen:
            continue
        seen.add(name)
        for file in _files(name):
            if is_installed(file):
                yield f"{name} {file.stat().st_mtime_ns}".encode()
                continue
            content = file.read_bytes()
            yield hashlib.sha256(f"{name} {file.name} ".encode() + content).digest()
            waiting.extend(_imports(content) if file.suffix == ".py" else ())


def _files(name: str) -> list[Path]:
    """The code of a module or of a whole package. One file stands for an installed package."""
    try:
        spec = importlib.util.find_spec(name)
    except ValueError:
        spec = None
    if spec is None:
        return []
    origin = [Path(spec.origin)] if spec.origin and spec.has_location else []
    if spec.submodule_search_locations and not any(map(is_installed, origin)):
        folders = map(Path, spec.submodule_search_locations)
        origin = [
            file for folder in folders for end in ("py", "so") for file in folder.rglob(f"*.{end}")
        ]
    # A module in an archive changes with the archive.
    return [it for file in origin for it in (file, *file.parents) if it.is_file()]


def _imports(source: bytes) -> Iterator[str]:
    try:
        tree = ast.parse(source)
    except (SyntaxError, ValueError):
        return
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module and node.level == 0:
            yield node.module
