"""Interleaved medians, and the table that shows them."""

import gc
import statistics
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass

Contender = Callable[[], object]

ROUNDS = 9
# A peer that has used this much time sits out the remaining rounds.
SECONDS_FOR_EACH = 1.0

OURS = "topleft"
OURS_THREADED = "topleft, all CPUs"


@dataclass(frozen=True)
class Workload:
    name: str
    contenders: Mapping[str, Contender]
    target: float | None = None  # the least ratio to the fastest peer
    beside: tuple[str, ...] = ()  # peers that are reported, but do not set the ratio


def seconds_of(contender: Contender) -> float:
    start = time.perf_counter()
    contender()
    return time.perf_counter() - start


def median_ms(contenders: Mapping[str, Contender]) -> dict[str, float]:
    gc.collect()
    gc.disable()
    times: dict[str, list[float]] = {name: [] for name in contenders}
    for _ in range(1 + ROUNDS):
        for name, contender in contenders.items():
            if sum(times[name]) < SECONDS_FOR_EACH:
                times[name].append(seconds_of(contender))
    gc.enable()
    # The first run is the warm-up, unless it was so long that there is no other.
    return {name: 1000 * statistics.median(runs[1:] or runs) for name, runs in times.items()}


def table_row(*cells: str) -> str:
    return "{:<28}{:>9}{:>8}{:>10}{:>8}{:>8}  {}".format(*cells)


HEADING = table_row("workload", "1 CPU, ms", "ratio", "all, ms", "ratio", "target", "peers, ms")


def result_row(workload: Workload, ms: dict[str, float]) -> str:
    peers = {name: time for name, time in ms.items() if name not in (OURS, OURS_THREADED)}
    fastest = min((time for name, time in peers.items() if name not in workload.beside), default=0)
    ours = []
    for name in (OURS, OURS_THREADED):
        ours.append(f"{ms[name]:.2f}" if name in ms else "")
        ours.append(f"{fastest / ms[name]:.1f}x" if name in ms and fastest else "")
    target = f"{workload.target:g}x" if workload.target else ""
    others = ", ".join(f"{name} {time:.1f}" for name, time in peers.items())
    return table_row(workload.name, *ours, target, others)
