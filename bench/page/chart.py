"""The chart: a bar for each workload's ratio to its fastest peer."""

import math
from collections.abc import Iterator

from rows import Row, Run

WIDTH, LEFT, RIGHT, TOP, BOTTOM = 760, 130, 130, 62, 34
PITCH, BAR = 24, 16
INK, FAINT, GRID = "#1f2328", "#656d76", "#d8dee4"
COLORS = {"shapes": "#2f6fbf", "smooth": "#8a5cc2", "scenes": "#c9722b", "meshes": "#1f9577"}


def text(x: float, y: float, content: str, style: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" {style}>{content}</text>'


def upright(x: float, top: float, bottom: float, color: str, width: int = 1) -> str:
    return f'<path d="M{x:.1f} {top}V{bottom}" stroke="{color}" stroke-width="{width}"/>'


def bar(row: Row, ratio: float, top: int, scale: float) -> Iterator[str]:
    baseline = top + BAR - 3
    yield text(LEFT - 10, baseline, row.workload, 'text-anchor="end"')
    yield (
        f'<rect x="{LEFT}" y="{top}" width="{ratio * scale:.1f}" height="{BAR}" '
        f'fill="{COLORS[row.section]}"/>'
    )
    if row.floor:
        yield upright(LEFT + row.floor * scale, top - 2, top + BAR + 2, INK, 2)
    label = f'<tspan font-weight="bold">{ratio:.1f}x</tspan> '
    label += f'<tspan dx="3" fill="{FAINT}">{row.fastest_peer}</tspan>'
    yield text(LEFT + max(ratio, row.floor) * scale + 7, baseline, label)


def chart(run: Run) -> str:
    rows = [row for name in COLORS for row in run.main_rows(name)]
    bars = [(row, row.ratio) for row in rows if row.ratio and not row.workload.endswith("-half")]
    longest = math.ceil(max((max(ratio, row.floor) for row, ratio in bars), default=1))
    scale = (WIDTH - LEFT - RIGHT) / longest
    bottom = TOP + PITCH * len(bars)
    height = bottom + BOTTOM
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" '
        f'viewBox="0 0 {WIDTH} {height}" font-family="sans-serif" font-size="13" fill="{INK}">',
        f'<rect width="{WIDTH}" height="{height}" rx="6" fill="#fff"/>',
        text(
            20, 26, "Speed as a multiple of the fastest peer's", 'font-size="16" font-weight="bold"'
        ),
        text(20, 45, "One thread. A black mark is the workload's floor.", f'fill="{FAINT}"'),
    ]
    step = 2 * math.ceil(longest / 20)
    for tick in (1, *range(step, longest + 1, step)):
        parts.append(upright(LEFT + tick * scale, TOP - 6, bottom, GRID))
        style = f'text-anchor="middle" fill="{FAINT}"'
        parts.append(text(LEFT + tick * scale, bottom + 17, f"{tick}x", style))
    for index, (row, ratio) in enumerate(bars):
        parts.extend(bar(row, ratio, TOP + PITCH * index, scale))
    return "\n".join([*parts, "</svg>\n"])
