"""Exact masks and depth images on NumPy arrays, with no OpenGL.

Points are (x, y), with y downwards, and the centre of pixel (0, 0) is (0.5, 0.5). A pixel is
filled when its centre is inside, so shapes that share an edge leave no gap and share no pixel.

    >>> import numpy as np
    >>> import topleft
    >>> mask = np.zeros((16, 16), bool)
    >>> topleft.fill_polygon(mask, [(0, 0), (9, 0), (9, 9), (0, 9)], True)
    >>> int(mask.sum())
    81

Every function releases the GIL, and gives the same bytes on any CPU and any number of threads.
"""

from topleft import _native
from topleft._burn import ShapeSkipWarning
from topleft._cameras import look_at
from topleft._coverage import coverage, coverage_matrix
from topleft._drawing import draw_circles, draw_lines, draw_polylines, fill_polygon, fill_polygons
from topleft._frame import Frame
from topleft._meshes import Instance, Mesh
from topleft._paints import LinearGradient, Pattern, RadialGradient
from topleft._paths import Path
from topleft._rasterize import rasterize
from topleft._render import Lighting, render
from topleft._scenes import Fill, Stroke, draw_paths, fill_path, stroke_path
from topleft._triangles import draw_triangles
from topleft._zonal import zonal_stats

__all__ = [
    "Fill",
    "Frame",
    "Instance",
    "Lighting",
    "LinearGradient",
    "Mesh",
    "Path",
    "Pattern",
    "RadialGradient",
    "ShapeSkipWarning",
    "Stroke",
    "coverage",
    "coverage_matrix",
    "draw_circles",
    "draw_lines",
    "draw_paths",
    "draw_polylines",
    "draw_triangles",
    "fill_path",
    "fill_polygon",
    "fill_polygons",
    "instruction_set",
    "look_at",
    "rasterize",
    "render",
    "stroke_path",
    "zonal_stats",
]

__version__: str = _native.version


def instruction_set() -> str:
    """Return the instruction set in use. The environment's TOPLEFT_ISA caps it, at import.

    >>> instruction_set() in ("scalar", "neon", "avx2", "avx512")
    True
    """
    return _native.instruction_set()
