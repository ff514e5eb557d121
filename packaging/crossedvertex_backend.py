"""meson-python as the build backend, except that an editable install which could not be imported is refused."""

from typing import NoReturn

from mesonpy import (
    build_editable,
    build_sdist,
    build_wheel,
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


def get_requires_for_build_editable(config_settings: object = None) -> NoReturn:
    """Asked only for an isolated build, whose tools are gone when an import wants to rebuild with them."""
    raise SystemExit(
        "An editable install rebuilds on import, so its build tools must stay. Run:\n"
        "    pip install -r tools/requirements/build.txt && pip install --no-build-isolation -e ."
    )
