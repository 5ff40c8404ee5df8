"""Colours with an alpha, for source-over on images that may have none."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

# 255 less the alpha: None if all is opaque, one for all shapes, or one for each.
Transparency: TypeAlias = int | NDArray[np.uint8] | None


def split_alpha(image: object, values: Any, name: str) -> tuple[object, Transparency]:
    """Return values that are pixels of the image, and whatever alpha those cannot hold.

    What is not a colour is passed on as it is, and the extension says what is wrong with it.
    """
    if not isinstance(image, np.ndarray):
        return values, None
    channels = image.shape[2] if image.ndim == 3 else 1
    color_channels = min(channels, 3)
    # One plain colour is the usual case, and NumPy would take longer over it than drawing does.
    if type(values) is tuple and len(values) == color_channels + 1:
        *parts, alpha = values
        if set(map(type, values)) == {int} and 0 <= alpha <= 255:
            pixel = values if channels == 4 else parts if channels > 1 else parts[0]
            return pixel, 255 - alpha if channels < 4 and alpha < 255 else None
    colors = _as_array(values, color_channels, channels)
    if colors is None or colors.ndim not in (1, 2):
        return values, None
    if channels == 4:
        if colors.shape[-1] == 3:
            return np.concatenate([colors, np.full_like(colors[..., :1], 255, np.uint8)], -1), None
        return colors, None
    # On a grey image a flat list or array has a value for each shape.
    is_flat_list = colors.ndim == 1 and not isinstance(values, tuple) and name == "values"
    if channels == 1 and is_flat_list:
        return values, None
    if channels == 1 and colors.shape[-1] > 2 and (name == "value" or colors.ndim == 2):
        raise ValueError(f"{name}: on a grey image a colour is a value, or (value, alpha)")
    if colors.shape[-1] != channels + 1:
        return values, None
    pixels = colors[..., 0] if channels == 1 else colors[..., :-1]
    return pixels, _transparency(colors[..., -1], name)


def _as_array(values: Any, color_channels: int, channels: int) -> NDArray[Any] | None:
    try:
        colors = np.asarray(values)
    except ValueError:  # only some of the colours have an alpha
        try:
            colors = np.array([_with_alpha(color, color_channels, channels) for color in values])
        except (TypeError, ValueError):
            return None
    return colors if colors.dtype.kind in "biuf" else None


def _with_alpha(color: Any, color_channels: int, channels: int) -> list[Any]:
    parts = [color] * channels if np.ndim(color) == 0 else list(color)
    return [*parts, 255] if len(parts) == color_channels else parts


def _transparency(alphas: NDArray[Any], name: str) -> Transparency:
    wide = alphas.astype(np.float64)
    wrong = np.flatnonzero(wide != np.clip(np.rint(wide), 0, 255))
    if wrong.size:
        where = f"{name}[{wrong[0]}]" if alphas.ndim else name
        alpha = alphas.flat[wrong[0]]
        raise ValueError(f"{where}: an alpha is a whole number from 0 to 255, not {alpha}")
    each = (255 - wide.ravel()).astype(np.uint8)
    if not each.any():
        return None
    return int(each[0]) if (each == each[0]).all() else each
