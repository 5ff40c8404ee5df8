"""Each way of installing works in a new virtual environment. Run with `pytest -m install`."""

import shutil
import subprocess
import sys
import tarfile
import zipfile
from pathlib import Path

import pytest

pytestmark = pytest.mark.install

ROOT = Path(__file__).parents[2]

USE = """
import importlib.metadata, importlib.resources, sys
import numpy as np
import topleft

assert topleft.__file__.startswith(sys.prefix)
assert topleft.__version__ == importlib.metadata.version("topleft")
assert (importlib.resources.files("topleft") / "py.typed").is_file()
installed = {package.name.lower() for package in importlib.metadata.distributions()}
assert installed == {"numpy", "topleft"}, installed
try:
    import topleft.dask
except ImportError as error:
    print("topleft[dask]" in str(error))

mask = np.zeros((16, 16), bool)
topleft.fill_polygon(mask, [(0, 0), (9, 0), (9, 9), (0, 9)], True)
frame = topleft.render([(0, 0, 0), (1, 0, 0), (0, 1, 0)], [(0, 1, 2)], (32, 32))
print(mask.sum(), frame.face_ids.max())
"""


def run(*command, cwd=None):
    result = subprocess.run(command, cwd=cwd, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def install_and_use(folder, requirement, cwd=None):
    run(sys.executable, "-m", "venv", "--without-pip", folder / "venv")
    python = folder / "venv" / ("Scripts" if sys.platform == "win32" else "bin") / "python"
    pip = sys.executable, "-m", "pip", "--python", python
    run(*pip, "install", "--no-compile", "--disable-pip-version-check", requirement, cwd=cwd)
    assert run(python, "-I", "-c", USE, cwd=folder).split() == ["True", "81", "0"]


def build(kind, folder):
    run(sys.executable, "-m", "build", "--no-isolation", f"--{kind}", "--outdir", folder, ROOT)
    (built,) = folder.iterdir()
    return built


def test_the_checkout(tmp_path):
    install_and_use(tmp_path, ".", cwd=ROOT)


def test_a_wheel(tmp_path):
    wheel = build("wheel", tmp_path / "dist")
    with zipfile.ZipFile(wheel) as archive:
        assert all(name.startswith("topleft") for name in archive.namelist())
        assert "topleft/_native.pyi" in archive.namelist()
    install_and_use(tmp_path, wheel)


def test_an_sdist(tmp_path):
    sdist = build("sdist", tmp_path / "dist")
    with tarfile.open(sdist) as archive:
        assert not [name for name in archive.getnames() if "/build/" in name or "/cli/" in name]
    install_and_use(tmp_path, sdist)


@pytest.mark.skipif(not shutil.which("git") or not (ROOT / ".git").exists(), reason="needs a clone")
def test_a_git_url(tmp_path):
    install_and_use(tmp_path, "git+" + ROOT.as_uri())
