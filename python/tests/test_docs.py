"""The examples in the docstrings and in the manual run, and give what they show."""

import doctest
import importlib
import inspect
import pkgutil
import re
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

import topleft
import topleft.dask

DOCS = Path(__file__).parents[2] / "docs"


def test_docstrings():
    names = ["topleft", *(m.name for m in pkgutil.iter_modules(topleft.__path__, "topleft."))]
    results = [doctest.testmod(importlib.import_module(name)) for name in names]
    assert sum(result.attempted for result in results) > 0
    assert not any(result.failed for result in results)


def test_everything_public_has_an_example():
    public = [topleft.dask.rasterize, *(getattr(topleft, name) for name in topleft.__all__)]
    lacking = [item for item in public if ">>>" not in inspect.getdoc(item)]
    assert lacking == [topleft.ShapeSkipWarning]


def run_page(page):
    """Check the examples, and return their variables."""
    # Blanking the fences ends each example's output, and keeps the line numbers.
    text = re.sub(r"(?m)^```.*$", "", (DOCS / page).read_text(encoding="utf-8"))
    examples = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
    result = doctest.DocTestRunner().run(examples, clear_globs=False)
    assert result.attempted > 0
    assert result.failed == 0
    return examples.globs


@pytest.mark.parametrize("page", ["python.md", "python-migration.md", "zonal-statistics.md"])
def test_manual(page):
    run_page(page)


def test_the_pictures_of_paths_are_what_the_examples_draw():
    drawn = run_page("paths.md")
    for name, suffix, levels in (
        ("photo", "jpg", 4),
        ("strokes", "png", 0.2),
        ("paints", "png", 0.2),
    ):
        with Image.open(DOCS / f"paths-{name}.{suffix}") as picture:
            assert np.abs(np.asarray(picture, int) - drawn[name]).mean() < levels, name
