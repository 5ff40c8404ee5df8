"""What each feature burns, the pixel type, legends and palettes."""

import json
from pathlib import Path

import numpy as np
import pytest
from filling import box, collection, feature, fill, load, refusal, same, save, strip_of, succeed
from PIL import Image

BY_V = "--pixels --attribute v"


@pytest.mark.parametrize(
    ("values", "dtype"),
    [
        ([255, 3.0, True], "uint8"),
        ([-128, 127], "int8"),
        ([256], "uint16"),
        ([-1, 128], "int16"),
        ([65536], "uint32"),
        ([-32769], "int32"),
        ([2**64 - 1, 2**53 + 1], "uint64"),
        ([-(2**63), 2**63 - 1], "int64"),
        ([0.5, -3], "float32"),
        ([0.5, 2**24 + 1], "float64"),
        ([0.1, 1e300], "float64"),
    ],
)
def test_the_type_is_the_smallest_that_holds_the_values(values, dtype):
    raster = fill(strip_of(values), BY_V)
    assert raster.dtype == dtype
    assert raster.tolist() == [values]


@pytest.mark.parametrize(
    ("value", "dtype"),
    [(256, "uint8"), (-1, "uint64"), (2**63, "int64"), (1.5, "int32"), (2**24 + 1, "float32")],
)
def test_a_value_that_does_not_fit_is_an_error(value, dtype):
    message = refusal(strip_of([1, value]), f"{BY_V} --dtype {dtype}")
    assert f"the value {value} does not fit {dtype}" in message


def test_float32_rounds_fractions_but_does_not_overflow():
    same(fill(strip_of([0.1]), f"{BY_V} --dtype Float32"), np.float32([[0.1]]))
    assert "does not fit float32" in refusal(strip_of([1e39]), f"{BY_V} --dtype float32")


def test_values_that_no_type_or_no_png_holds():
    assert "no pixel type holds both" in refusal(strip_of([-1, 2**63]), BY_V)
    assert "write a .tif or .npy" in refusal(strip_of([-1]), BY_V, "out.png")


def stack_of(values):
    return collection(feature(box(0, 0, 1, 1), v=value) for value in values)


@pytest.mark.parametrize(
    ("values", "dtype"),
    [([200, 55], "uint8"), ([200, 56], "uint16"), ([900, -899], "uint8"), ([0.5, 0.25], "float32")],
)
def test_the_type_follows_the_sums(values, dtype):
    raster = fill(stack_of(values), f"{BY_V} --add")
    assert (raster.dtype, raster[0, 0]) == (dtype, sum(values))


@pytest.mark.parametrize(
    ("values", "flags", "cause"),
    [
        ([200, 56], "--dtype uint8", "the sum 256 does not fit uint8"),
        ([-100, -29], "--dtype int8", "the sum -129 does not fit int8"),
        ([2**63, 2**63], "", "does not fit 64 bits"),
        ([-(2**63), -1], "", "does not fit 64 bits"),
        ([1e308, 1e308], "", "does not fit 64 bits"),
    ],
)
def test_a_sum_that_does_not_fit_is_an_error(values, flags, cause):
    assert cause in refusal(stack_of(values), f"{BY_V} --add {flags}")


def test_text_gets_numbers_and_a_legend():
    names = ["oak", 'a "b"\\\n', "oak", "東京", "007"]
    same(fill(strip_of(names), BY_V), [[3, 2, 3, 4, 1]])
    legend = json.loads(Path("out.npy.legend.json").read_bytes())
    assert legend == {"1": "007", "2": names[1], "3": "oak", "4": "東京"}
    same(fill(strip_of(["東京", "oak"]), f"{BY_V} --legend out.npy.legend.json"), [[4, 3]])


def test_a_given_legend():
    save('{"255": "void", "-2": "oak", "-2": "elm"}', "key.json")
    flags = f"{BY_V} --legend key.json"
    assert 'feature 1 is "ash", which key.json does not list' in refusal(strip_of(["ash"]), flags)
    same(fill(strip_of(["elm", "void", "oak"]), flags), [[-2, 255, -2]])
    assert not Path("out.npy.legend.json").exists()
    save({"oak": 1}, "key.json")
    assert "key.json:1: the keys of a legend are whole" in refusal(strip_of(["oak"]), flags)
    save({"1": "oak", "2": "oak"}, "key.json")
    assert 'lists "oak" twice' in refusal(strip_of(["oak"]), flags)


def test_mixed_and_missing_attributes_get_warnings():
    assert "mixes numbers and text" in succeed(strip_of([7, "a"]), BY_V).stderr
    same(load("out.npy"), [[1, 2]])
    assert "left out 1 of 2 features" in succeed(stack_of([7, None]), BY_V).stderr
    same(load("out.npy"), [[7]])


def test_labels_that_differ_by_a_slip_get_a_warning():
    warning = succeed(strip_of(["Oak ", "elm", "oak", "elm"]), BY_V).stderr
    assert '"Oak "' in warning
    assert '"oak"' in warning
    same(load("out.npy"), [[1, 2, 3, 2]])
    assert succeed(strip_of(["oak", "oaks", "oak"]), BY_V).stderr == ""


def test_a_wrong_attribute_lists_the_right_ones():
    content = feature(box(0, 0, 1, 1), NAME="a", pop=2, tags=[])
    assert 'for "name"; the first has NAME, pop' in refusal(content, "--attribute name")
    assert "must be text or a number, but is an array" in refusal(content, "--attribute tags")


def test_the_id_of_a_feature_is_an_attribute():
    same(fill({**feature(box(0, 0, 1, 1)), "id": 9}, "--pixels --attribute id"), [[9]])


def test_an_8_bit_png_is_data_and_a_picture():
    labels = list(range(256))
    same(fill(strip_of(labels), BY_V, "out.png"), [labels])
    assert len(Image.open("out.png").convert("RGB").getcolors()) == 256
    same(fill(strip_of(labels), f"{BY_V} --no-palette", "grey.PNG"), [labels])
    assert Image.open("grey.PNG").mode == "L"
    same(fill(strip_of([1, 256, 65535]), BY_V, "out.png"), [[1, 256, 65535]])
