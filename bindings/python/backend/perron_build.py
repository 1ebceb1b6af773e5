"""How pip builds Perron (PEP 517): CMake compiles the module, and this packs it with the Python files.

It needs nothing from a package index where the system has CMake and pybind11, as it has Perron's other libraries.
CMAKE_ARGS adds options for CMake. PERRON_BUILD_DIR names a folder, from the root of the source, to build in and keep.
"""
from __future__ import annotations

import base64
import hashlib
import importlib
import importlib.util
import io
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
PACKAGE = ROOT / "bindings/python/perron"
SOURCES = ["pyproject.toml", "README.md", "LICENSE", "CMakeLists.txt", "cmake", "model", "fast", "reference", "checker",
           "oracle", "allocate", "front", "bindings/common", "bindings/python"]
VERSION = re.findall(r"project\(perron VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text("utf-8"))[0]
METADATA = f"""Metadata-Version: 2.1
Name: perron
Version: {VERSION}
Summary: The smallest or largest spectral radius over a product family of non-negative matrices, with proof
License: MIT
Requires-Python: >=3.9
Requires-Dist: numpy>=1.21
Classifier: Topic :: Scientific/Engineering :: Mathematics
Classifier: Typing :: Typed
Description-Content-Type: text/markdown

{(ROOT / "README.md").read_text("utf-8")}"""


def get_requires_for_build_wheel(config_settings: object = None) -> list[str]:
    has_pybind11 = any(Path(prefix, "include/pybind11").is_dir() for prefix in (sys.base_prefix, "/usr", "/usr/local"))
    return ["cmake"] * (shutil.which("cmake") is None) + ["pybind11>=2.10"] * (not has_pybind11)


def compile_module(folder: Path) -> Path:
    if shutil.which("cmake") is None:
        sys.exit("Perron needs CMake 3.22 or later (the Debian package cmake).")
    options = ["-DPERRON_BUILD_PYTHON=ON", f"-DPython3_EXECUTABLE={sys.executable}"]
    if importlib.util.find_spec("pybind11") is not None:
        options.append(f"-Dpybind11_HINT={importlib.import_module('pybind11').get_cmake_dir()}")
    command = ["cmake", "-DTARGET=perron_python", f"-DFOLDER={folder}", f"-DOPTIONS={';'.join(options)}",
               "-P", str(ROOT / "cmake/BuildBinding.cmake")]
    if subprocess.run(command, check=False).returncode != 0:
        sys.exit("Perron could not be built; the cause is above.")
    return folder / "bindings/python/_core.so"


def wheel_tag() -> str:
    version = f"cp{sys.version_info.major}{sys.version_info.minor}"
    return f"{version}-{version}{sys.abiflags}-{re.sub('[-.]', '_', sysconfig.get_platform())}"


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    with tempfile.TemporaryDirectory() as scratch:
        module = compile_module(ROOT / os.environ.get("PERRON_BUILD_DIR", scratch)).read_bytes()
    information = f"perron-{VERSION}.dist-info"
    files = {f"perron/{path.name}": path.read_bytes() for path in sorted(PACKAGE.iterdir())
             if path.suffix in (".py", ".pyi", ".typed")}
    files[f"perron/_core{sysconfig.get_config_var('EXT_SUFFIX')}"] = module
    files[f"{information}/METADATA"] = METADATA.encode()
    files[f"{information}/LICENSE"] = (ROOT / "LICENSE").read_bytes()
    files[f"{information}/WHEEL"] = (f"Wheel-Version: 1.0\nGenerator: perron_build\nRoot-Is-Purelib: false\n"
                                     f"Tag: {wheel_tag()}\n").encode()
    record = [f"{name},sha256={base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip('=')},"
              f"{len(content)}\n" for name, content in files.items()]
    files[f"{information}/RECORD"] = "".join([*record, f"{information}/RECORD,,\n"]).encode()
    wheel = Path(wheel_directory, f"perron-{VERSION}-{wheel_tag()}.whl")
    with zipfile.ZipFile(wheel, "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return wheel.name


def prepare_metadata_for_build_wheel(metadata_directory: str, config_settings: object = None) -> str:
    folder = Path(metadata_directory, f"perron-{VERSION}.dist-info")
    folder.mkdir()
    (folder / "METADATA").write_text(METADATA, "utf-8")
    return folder.name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    def wanted(entry: tarfile.TarInfo) -> tarfile.TarInfo | None:
        return None if Path(entry.name).name in ("__pycache__", "bench", "proofs") else entry

    name = f"perron-{VERSION}"
    with tarfile.open(Path(sdist_directory, f"{name}.tar.gz"), "w:gz", format=tarfile.PAX_FORMAT) as archive:
        for source in SOURCES:
            archive.add(ROOT / source, f"{name}/{source}", filter=wanted)
        entry = tarfile.TarInfo(f"{name}/PKG-INFO")
        entry.size = len(METADATA.encode())
        archive.addfile(entry, io.BytesIO(METADATA.encode()))
    return f"{name}.tar.gz"
