"""Lets setuptools build the Python package's compiled module with the project's CMake files."""

import contextlib
import importlib
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


def version() -> str:
    text = (ROOT / "CMakeLists.txt").read_text(encoding="utf-8")
    return str(re.findall(r"project\(rangemaj VERSION (\S+)", text)[0])


def prefixes() -> list[str]:
    """Where to look for headers first: in this Python's environment, and in pip's pybind11."""
    found = [sys.prefix, sys.base_prefix, os.environ.get("CONDA_PREFIX")]
    with contextlib.suppress(ImportError):
        found.append(importlib.import_module("pybind11").get_cmake_dir())
    return [each for each in found if each]


def cmake(*arguments: str | Path) -> None:
    """Ends the build without a traceback, so that CMake's own message is the last that shows."""
    if not shutil.which("cmake"):
        sys.exit("error: building rangemaj needs CMake. Install the package cmake with apt-get, "
                 "conda or pip.")
    if subprocess.run(["cmake", *arguments]).returncode:
        sys.exit("error: rangemaj's module could not be built. The message above says why.")


class CMakeBuild(build_ext):
    def build_extension(self, extension: Extension) -> None:
        module = Path(self.get_ext_fullpath(extension.name))
        module.parent.mkdir(parents=True, exist_ok=True)
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
        folder = Path(self.build_temp).resolve()
        (folder / "CMakeCache.txt").unlink(missing_ok=True)  # It may name another environment.
        if shutil.which("ninja"):
            os.environ.setdefault("CMAKE_GENERATOR", "Ninja")
        # CMake would look among the prefixes first, and might find an older compiler there.
        if compiler := shutil.which("c++"):
            os.environ.setdefault("CXX", compiler)
        cmake("-S", ROOT, "-B", folder, "-DRANGEMAJ_PYTHON=ON", "-DRANGEMAJ_COMMAND=OFF",
              "-DRANGEMAJ_BENCHMARKS=OFF", "-DRANGEMAJ_INSTALL=OFF", "-DBUILD_TESTING=OFF",
              f"-DPython_EXECUTABLE={sys.executable}",
              f"-DCMAKE_PREFIX_PATH={';'.join(prefixes())}",
              *shlex.split(os.environ.get("CMAKE_ARGS", "")))
        cmake("--build", folder, "--parallel", jobs)
        (built,) = (folder / "python" / "rangemaj").glob("_core.*so")
        self.copy_file(str(built), str(module))


setup(version=version(), packages=["rangemaj"], package_dir={"": "python"},
      package_data={"rangemaj": ["py.typed", "*.pyi"]},
      ext_modules=[Extension("rangemaj._core", sources=[])], cmdclass={"build_ext": CMakeBuild})
