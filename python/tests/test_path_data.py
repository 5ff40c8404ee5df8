"""SVG path data against svgelements, and the methods of Path against SVG path data."""

import copy
import pickle

import numpy as np
import pytest
import svgelements
from curves import SIZE, coverage_of, seeds

import topleft
from topleft import Path

FORMS = {"M": "xy", "L": "xy", "H": "x", "V": "y", "C": "xyxyxy", "S": "xyxy", "Q": "xyxy"}
FORMS |= {"T": "xy", "A": "rraffxy", "Z": ""}


def random_data(rng, letters):
    """Commands with repeated arguments, in every way of writing and separating numbers."""
    text = f"M{rng.uniform(20, 44):.2f} {rng.uniform(20, 44):.2f}"
    for letter in rng.choice(list(letters), 5):
        form = FORMS[letter.upper()] * rng.integers(1, 3)
        text += rng.choice(["", " ", "\n"]) + letter
        for i, kind in enumerate(form):
            place = rng.uniform(-12, 12) if letter.islower() else rng.uniform(8, SIZE - 8)
            value = {"r": rng.uniform(2, 30), "a": rng.uniform(-400, 400)}.get(kind, place)
            word = format(value, rng.choice([".0f", ".2f", "+.1f", ".3e"]))
            word = str(rng.integers(2)) if kind == "f" else word.replace("-0.", "-.")
            may_touch = i == 0 or word[0] in "+-" or form[i - 1] == "f"
            text += "" if may_touch and rng.random() < 0.5 else " " if i == 0 else " ,"[i % 2]
            text += word
    return text


def flattened_by_svgelements(d):
    path = Path()
    for segment in svgelements.Path(d):
        if isinstance(segment, svgelements.Move):
            path.move_to(*segment.end)
        elif isinstance(segment, svgelements.Close):
            path.close()
        else:
            steps = 1 if isinstance(segment, svgelements.Line) else 300
            for point in segment.npoint(np.linspace(0, 1, steps + 1)[1:]):
                path.line_to(*point)
    return path


@pytest.mark.parametrize("letters", ["MmLlHhVvZz", "Aa", "CcSsL", "QqTtl", "MmLlHhVvCcQqAaZz"])
def test_path_data_is_read_as_svgelements_reads_it(letters):
    for seed in seeds(12):
        d = random_data(np.random.default_rng(seed), letters)
        theirs = flattened_by_svgelements(d)
        for draw, options in (topleft.fill_path, {}), (topleft.stroke_path, {"join": "round"}):
            ours = coverage_of(draw, d, tolerance=0.002, **options)
            expected = coverage_of(draw, theirs, tolerance=0.002, **options)
            assert np.abs(ours - expected).max() < 0.04, d


@pytest.mark.parametrize(
    ("d", "same"),
    [
        ("", " \t\r\n"),
        ("M1 2 3 4 5 6", "M1 2L3 4L5 6"),
        ("m1 2 3 4", "M1 2L4 6"),
        ("M.5.25-1e1+2E-1", "M0.5 0.25L-10 0.2"),
        ("M1 1h4zl0 4", "M1 1L5 1ZL1 5"),
        ("M0 0Q1 1 2 0S5 5 6 0", "M0 0Q1 1 2 0C2 0 5 5 6 0"),
        ("M0 0C1 1 2 1 3 0T6 0", "M0 0C1 1 2 1 3 0Q3 0 6 0"),
        ("M0 0A0 5 0 0 1 8 0", "M0 0L8 0"),
        ("M0 0A5 5 0 0 1 0 0", "M0 0"),
        ("M0 0A-5-6 0 018 0", "M0 0A5 6 0 0 1 8 0"),
        ("M0 0" + "t1 0" * 500, "M0 0t" + " 1.000000000 0" * 500),
    ],
    ids=lambda d: d[:24],
)
def test_the_corners_of_the_grammar(d, same):
    assert Path(d) == Path(same)


@pytest.mark.parametrize(
    ("d", "message"),
    [
        ("L1 2", "a move, M or m at position 0, not 'L1 2'"),
        ("M1", "a number at position 2, where the text ends"),
        ("M1 2 X", "a command at position 5, not 'X'"),
        ("M1 2 L3 é", "a number at position 8, not 'é'"),
        ("M1 2 L nan 0", "a number at position 7"),
        ("M1 2 A1 1 0 2 0 3 3", "at position 12"),
        ("M1 2 L1e99 0", "at position 6"),
        ("M1 2\0", "at position 4"),
    ],
)
def test_bad_data_is_refused_with_its_position(d, message):
    with pytest.raises(ValueError, match=f"^d: expected .*{message}"):
        Path(d)


QUARTER = np.pi / 2


@pytest.mark.parametrize(
    ("path", "d"),
    [
        (Path().move_to(9, 9).line_to([50, 9]).line_to(x=9, y=40).close(), "M9 9H50L9 40z"),
        (Path().line_to(9, 9).quadratic_to(60, 9, 40, 50), "M9 9Q60 9 40 50"),
        (Path("M9 9").curve_to(60, 9, 5, 50, 50, 50), "M9 9C60 9 5 50 50 50"),
        (Path("M9 9").curve_to((60, 9), np.array([5, 50]), (50, 50)), "M9 9C60 9 5 50 50 50"),
        (Path().polyline([(9, 9), (50, 9), (40, 30), (9, 40)]).close(), "M9 9H50L40 30 9 40z"),
        (Path().rect(9, 8, 40, 30), "M9 8h40v30H9z"),
        (Path().rect(9, 8, 40, 20, radius=99), "M19 8h20a9 9 0 0 1 0 20H19a9 9 0 0 1 0-20z"),
        (Path().circle((30, 30), 20), "M50 30A20 20 0 0 1 10 30A20 20 0 0 1 50 30z"),
        (Path().arc(30, 30, 20, 0, QUARTER), "M50 30A20 20 0 0 1 30 50"),
        (Path().arc(30, 30, 20, QUARTER, 0), "M30 50A20 20 0 1 1 50 30"),
        (Path().arc(30, 30, 20, 0, QUARTER, anticlockwise=True), "M50 30A20 20 0 1 0 30 50"),
        (Path().arc(30, 30, 20, 0, 4 * QUARTER, True), "M50 30A9 9 0 0 0 10 30A9 9 0 0 0 50 30"),
        (Path().arc(30, 30, 20, 0, 99), "M50 30A9 9 0 0 1 10 30A9 9 0 0 1 50 30"),
        (Path("M30 30").arc(30, 30, 20, 0, QUARTER).close(), "M30 30H50A20 20 0 0 1 30 50z"),
        (Path().ellipse(30, 30, 20, 9, QUARTER), "M30 50A9 20 0 0 1 30 10A9 20 0 0 1 30 50z"),
        (Path().ellipse(30, 30, 20, 9, QUARTER, 0, QUARTER), "M30 50A9 20 0 0 1 21 30"),
        (
            Path("M1 1h4").ellipse(30, 30, 20, 9, QUARTER, anticlockwise=True),
            "M1 1h4M30 50A9 20 0 0 0 30 10A9 20 0 0 0 30 50z",
        ),
    ],
)
def test_methods_draw_what_path_data_does(path, d):
    # Dashes show where a subpath starts, and which way it goes.
    for options in {"width": 4}, {"width": 4, "dashes": (9, 2, 3, 2)}:
        ours = coverage_of(topleft.stroke_path, path, tolerance=0.002, **options)
        expected = coverage_of(topleft.stroke_path, d, tolerance=0.002, **options)
        assert expected.any()
        assert np.abs(ours - expected).max() < 0.01


@pytest.mark.parametrize(
    "duplicate",
    [Path, Path.copy, copy.copy, copy.deepcopy, lambda p: pickle.loads(pickle.dumps(p))],
)
def test_a_copy_goes_on_from_the_same_point_alone(duplicate):
    original = Path("M1 2L5 6")
    assert duplicate(original).close().line_to(7, 8) == Path("M1 2L5 6zL7 8")
    assert original == Path("M1 2L5 6")


@pytest.mark.parametrize(
    ("name", "method", "numbers"),
    [
        ("y", "move_to", (0, np.nan)),
        ("x", "line_to", (10**400, 0)),
        ("x1", "quadratic_to", (np.inf, 0, 0, 0)),
        ("y2", "curve_to", (0, 0, 0, 1e16, 0, 0)),
        ("radius", "arc", (0, 0, -1, 0, 1)),
        ("end", "arc", (0, 0, 1, 0, np.nan)),
        ("radius_y", "ellipse", (0, 0, 1, -1)),
        ("path", "circle", (1e15, 0, 1e15)),
        ("width", "rect", (0, 0, -1, 1)),
        ("points", "polyline", ([(0, 0), (1, np.nan)],)),
        ("points", "polyline", ([0, 1, 2],)),
    ],
)
def test_a_bad_number_is_named_and_leaves_the_path_as_it_was(name, method, numbers):
    path = Path("M1 2L5 6")
    with pytest.raises(ValueError, match=f"^{name}: "):
        getattr(path, method)(*numbers)
    assert path.close() == Path("M1 2L5 6z")
