"""cairo as a reference, through ctypes, with the options of fill_path and stroke_path."""

import ctypes.util
from ctypes import c_double, c_void_p

import numpy as np

LIBRARY = ctypes.CDLL(ctypes.util.find_library("cairo") or "libcairo.so.2")
ARGB32, A8 = 0, 2
EXTENDS = ["none", "repeat", "reflect", "pad"]


def call(name, *arguments):
    """Floats go as doubles and integers as ints. The result is taken for a pointer."""
    function = getattr(LIBRARY, "cairo_" + name)
    function.restype = c_void_p
    return c_void_p(function(*(c_double(a) if isinstance(a, float) else a for a in arguments)))


def doubles(values):
    return (c_double * len(values))(*values)


def matrix(transform):
    return doubles(np.asarray(transform, float)[:2].T.ravel())


def surface_on(pixels):
    height, width = pixels.shape[:2]
    kind = ARGB32 if pixels.ndim == 3 else A8
    data = c_void_p(pixels.ctypes.data)
    return call("image_surface_create_for_data", data, kind, width, height, pixels.strides[0])


def gradient(geometry, stops, extend, transform):
    """Take four numbers for a linear one, or six. Channels are in memory's order, BGRA."""
    kind = "linear" if len(geometry) == 4 else "radial"
    source = call(f"pattern_create_{kind}", *map(float, geometry))
    for offset, (blue, green, red, alpha) in stops:
        color = (float(level) / 255 for level in (red, green, blue, alpha))
        call("pattern_add_color_stop_rgba", source, float(offset), *color)
    return placed(source, extend, transform)


def pattern(pixels, extend, sampling, transform):
    surface = surface_on(pixels)
    source = call("pattern_create_for_surface", surface)
    call("surface_destroy", surface)
    call("pattern_set_filter", source, {"nearest": 3, "bilinear": 4}[sampling])
    return placed(source, extend, transform)


def placed(source, extend, transform):
    call("pattern_set_extend", source, EXTENDS.index(extend))
    call("pattern_set_matrix", source, matrix(np.linalg.inv(transform)))
    return source


def set_stroke(context, width, cap="butt", join="miter", miter_limit=4, dashes=(), dash_offset=0):
    call("set_line_width", context, float(width))
    call("set_line_cap", context, ["butt", "round", "square"].index(cap))
    call("set_line_join", context, ["miter", "round", "bevel"].index(join))
    call("set_miter_limit", context, float(miter_limit))
    call("set_dash", context, doubles(dashes), len(dashes), float(dash_offset))


def draw(pixels, commands, transform, *, source=None, rule="nonzero", **stroke):
    """Fill, or with a width stroke, a list of (name, numbers). It uses up the source."""
    surface = surface_on(pixels)
    context = call("create", surface)
    call("set_tolerance", context, 0.01)
    call("set_matrix", context, matrix(transform))
    for name, numbers in commands:
        call("close_path" if name == "close" else name, context, *map(float, numbers))
    if source:
        call("set_source", context, source)
        call("pattern_destroy", source)
    call("set_fill_rule", context, ["nonzero", "evenodd"].index(rule))
    if stroke:
        set_stroke(context, **stroke)
    call("stroke" if stroke else "fill", context)
    assert LIBRARY.cairo_status(context) == 0
    call("destroy", context)
    call("surface_destroy", surface)
    return pixels
