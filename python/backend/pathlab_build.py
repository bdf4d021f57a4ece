"""The build backend: maturin, after a check that HiGHS can be compiled here."""

import subprocess
from collections.abc import Mapping
from typing import Any

import maturin
from maturin import (
    build_sdist,
    get_requires_for_build_editable,
    get_requires_for_build_sdist,
    get_requires_for_build_wheel,
)

__all__ = [
    "build_editable",
    "build_sdist",
    "build_wheel",
    "get_requires_for_build_editable",
    "get_requires_for_build_sdist",
    "get_requires_for_build_wheel",
]


def build_wheel(
    wheel_directory: str,
    config_settings: Mapping[str, Any] | None = None,
    metadata_directory: str | None = None,
) -> str:
    check_tools()
    return str(maturin.build_wheel(wheel_directory, config_settings, metadata_directory))


def build_editable(
    wheel_directory: str,
    config_settings: Mapping[str, Any] | None = None,
    metadata_directory: str | None = None,
) -> str:
    check_tools()
    return str(maturin.build_editable(wheel_directory, config_settings, metadata_directory))


def check_tools() -> None:
    """Fails at once and says what is missing, where the build would fail after minutes."""
    if subprocess.run(["bash", "scripts/setup", "--check"], check=False).returncode != 0:
        raise SystemExit(1)
