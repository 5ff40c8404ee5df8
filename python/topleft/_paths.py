"""Outlines made of lines, curves and arcs."""

import functools
import math
from array import array
from collections.abc import Callable
from enum import IntEnum
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from topleft import _native
from topleft._arguments import coordinate, finite, length, numbers, real, wrong_shape

_ANGLE_MAX = 1e6  # the library's
_PLAIN_NUMBERS = {int, float, np.float64}


class Step(IntEnum):
    """The first two are also the library's verbs."""

    MOVE = 0
    LINE = 1
    QUADRATIC = 2
    CUBIC = 3
    CLOSE = 4
    ARC = 5
    ELLIPSE = 6
    RECT = 7


def _taking_points(method: Callable[..., "Path"]) -> Callable[..., "Path"]:
    """Let a pair stand for two of the method's numbers."""

    @functools.wraps(method)
    def spread(self: "Path", *given: Any, **named: Any) -> "Path":
        if _PLAIN_NUMBERS.issuperset(map(type, given)):
            return method(self, *given, **named)
        flat: list[Any] = []
        for each in given:
            if isinstance(each, (tuple, list)) or getattr(each, "ndim", None):
                flat.extend(each)
            else:
                flat.append(each)
        return method(self, *flat, **named)

    return spread


class Path:
    """An outline to fill or stroke: SVG path data, a copy of another path, or empty.

    Each method adds to the path and returns it. Two numbers may be given as a pair (x, y). Angles
    are in radians, from the x axis towards the y axis, which on the screen is clockwise.

    Raises:
        ValueError: The data is bad. The message has the position, counted from 0.

    >>> Path("M1 2 L5 2 l0 4 z") == Path().move_to(1, 2).line_to(5, 2).line_to((5, 6)).close()
    True
    >>> Path("M1 2 L5 x")
    Traceback (most recent call last):
    ValueError: d: expected a number at position 8, not 'x'
    """

    def __init__(self, d: "str | Path" = "") -> None:
        verbs, values, self._state = _contents(d, "d")
        self._verbs = bytearray(verbs)
        self._numbers = array("d", values)

    @_taking_points
    def move_to(self, x: float, y: float) -> "Path":
        """Start a subpath."""
        return self._add(Step.MOVE, coordinate(x, "x"), coordinate(y, "y"))

    @_taking_points
    def line_to(self, x: float, y: float) -> "Path":
        """Add a line. In an empty path this, like a curve, starts at its own first point."""
        return self._add(Step.LINE, coordinate(x, "x"), coordinate(y, "y"))

    @_taking_points
    def quadratic_to(self, x1: float, y1: float, x: float, y: float) -> "Path":
        """Add a Bézier curve with one control point."""
        return self._add(Step.QUADRATIC, *map(coordinate, (x1, y1, x, y), ("x1", "y1", "x", "y")))

    @_taking_points
    def curve_to(self, x1: float, y1: float, x2: float, y2: float, x: float, y: float) -> "Path":
        """Add a Bézier curve with two control points."""
        names = "x1", "y1", "x2", "y2", "x", "y"
        return self._add(Step.CUBIC, *map(coordinate, (x1, y1, x2, y2, x, y), names))

    def close(self) -> "Path":
        """Go back to the subpath's start. A stroke has a join there, in place of two caps."""
        return self._add(Step.CLOSE)

    @_taking_points
    def arc(
        self,
        x: float,
        y: float,
        radius: float,
        start: float,
        end: float,
        anticlockwise: bool = False,
    ) -> "Path":
        """Go round (x, y) from the angle `start` to `end`, at most a whole turn.

        An open subpath gets a line to the arc's start; otherwise a new one starts there.
        """
        radius = length(radius, "radius")
        return self.ellipse(x, y, radius, radius, 0, _angle(start, "start"), end, anticlockwise)

    @_taking_points
    def ellipse(
        self,
        x: float,
        y: float,
        radius_x: float,
        radius_y: float,
        rotation: float = 0,
        start: float | None = None,
        end: float | None = None,
        anticlockwise: bool = False,
    ) -> "Path":
        """Add a closed ellipse round (x, y) or, with `start` or `end`, a part of one as `arc` does.

        The angles count from its own first axis, on the circle that it is stretched from.
        """
        ellipse = (
            coordinate(x, "x"),
            coordinate(y, "y"),
            length(radius_x, "radius_x"),
            length(radius_y, "radius_y"),
            _angle(rotation, "rotation"),
        )
        turn = -math.tau if anticlockwise else math.tau
        if start is None and end is None:
            if not anticlockwise:
                return self._add(Step.ELLIPSE, *ellipse)
            # Made apart, so that no line leads to it from an open subpath.
            alone = Path()._add(Step.ARC, *ellipse, 0, turn).close()
            self._verbs += alone._verbs
            self._numbers += alone._numbers
            self._state = alone._state
            return self
        first = 0 if start is None else _angle(start, "start")
        sweep = (turn if end is None else _angle(end, "end")) - first
        if sweep * turn < 0:
            # From 0 to a whole turn the wrong way round is how a canvas is told to cut a hole.
            sweep = sweep % turn or turn
        return self._add(Step.ARC, *ellipse, first, min(max(sweep, -math.tau), math.tau))

    @_taking_points
    def circle(self, x: float, y: float, radius: float) -> "Path":
        """Add a closed circle, clockwise."""
        radius = length(radius, "radius")
        return self.ellipse(x, y, radius, radius)

    @_taking_points
    def rect(self, x: float, y: float, width: float, height: float, radius: float = 0) -> "Path":
        """Add a closed rectangle, clockwise from its top left. `radius` rounds its corners."""
        sizes = length(width, "width"), length(height, "height"), length(radius, "radius")
        return self._add(Step.RECT, coordinate(x, "x"), coordinate(y, "y"), *sizes)

    def polyline(self, points: ArrayLike) -> "Path":
        """Start a subpath that goes through (n, 2) points."""
        given = numbers(points, "points")
        if given.size == 0:
            return self
        if given.shape[1:] not in ((2,), (1, 2)):
            raise wrong_shape("points", "(n, 2)", given)
        chain = finite(given, "points", given.shape).reshape(-1, 2)
        coordinate(np.abs(chain).max(), "points")
        self.move_to(chain[0])
        if len(chain) == 1:
            return self
        self._verbs += bytes([Step.LINE]) * (len(chain) - 2)
        self._numbers.frombytes(chain[1:-1].tobytes())
        return self.line_to(chain[-1])

    def copy(self) -> "Path":
        """Return a path that can grow without changing this one."""
        return Path(self)

    __copy__ = copy

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Path):
            return NotImplemented
        return self._verbs == other._verbs and self._numbers == other._numbers

    def __repr__(self) -> str:
        return f"<topleft.Path of {len(self._verbs)} commands>"

    def _add(self, step: Step, *values: float) -> "Path":
        verbs, more, self._state = _native.path_step(self._state, step, *values)
        self._verbs += verbs
        self._numbers.frombytes(more)
        return self


def path_bytes(path: Path | str) -> tuple[bytes, bytes]:
    """Return the verbs and the numbers that a path has now."""
    return _contents(path, "path")[:2]


def _contents(path: object, name: str) -> tuple[bytes, bytes, tuple[float, ...]]:
    if isinstance(path, Path):
        return bytes(path._verbs), path._numbers.tobytes(), path._state
    if not isinstance(path, str):
        raise TypeError(f"{name}: expected a Path or SVG path data, not {path!r:.80}")
    return _native.parse_path(path, name)


def _angle(source: Any, name: str) -> float:
    return real(source, name, -_ANGLE_MAX, _ANGLE_MAX)
