"""The options that strokes of paths and wide lines share."""

from array import array
from collections.abc import Iterable
from typing import Any, Literal, TypeAlias

from topleft._arguments import choice, coordinate, length, real

Cap: TypeAlias = Literal["butt", "round", "square"]
Join: TypeAlias = Literal["miter", "round", "bevel"]
Dashes: TypeAlias = float | Iterable[float] | None
Pen: TypeAlias = tuple[float, int, int, float, bytes, float, bool, bool]

_DASH_LENGTHS_MAX = 1024  # the library's


def checked_pen(
    width: float,
    cap: Cap,
    join: Join,
    miter_limit: float,
    dashes: Dashes,
    dash_offset: float,
    closed: bool,
    unscaled: bool,
) -> Pen:
    return (
        length(width, "width"),
        choice(cap, "cap", ("butt", "round", "square")),
        choice(join, "join", ("miter", "round", "bevel")),
        real(miter_limit, "miter_limit", 1),
        b"" if dashes is None else _dash_lengths(dashes),
        coordinate(dash_offset, "dash_offset"),
        bool(closed),
        bool(unscaled),
    )


def _dash_lengths(dashes: Any) -> bytes:
    try:
        lengths = list(dashes)
    except TypeError:
        lengths = [dashes]
    if len(lengths) > _DASH_LENGTHS_MAX:
        raise ValueError(f"dashes: expected at most {_DASH_LENGTHS_MAX} lengths")
    return array("d", [length(each, "dashes") for each in lengths]).tobytes()
