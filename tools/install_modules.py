#!/usr/bin/env python3
"""Called by `meson install`, which does not install Fortran module files: BUILD_DIR DESTINATION MODULE..."""

import os
import shutil
import sys
from pathlib import Path


def main(build: str, destination: str, *modules: str) -> None:
    folder = Path(os.environ["MESON_INSTALL_DESTDIR_PREFIX"], destination)
    if Path(destination).is_absolute():
        folder = Path(os.environ.get("DESTDIR", "") + destination)
    folder.mkdir(parents=True, exist_ok=True)
    for module in modules:
        newest = max(Path(build).glob(f"libcrossedvertex*/{module}.mod"), key=lambda path: path.stat().st_mtime)
        print(f"Installing {newest.name} to {folder}")
        shutil.copy(newest, folder)


if __name__ == "__main__":
    main(*sys.argv[1:])
