"""The statistics by name, and how they follow from the tallies of a zone's windows."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from topleft import _native
from topleft._sources import Cells
from topleft._zones import Zones

# The doubles of a summary in moments.h. The first four come again, weighted, from _WEIGHTED on.
_WEIGHT, _SUM, _MEAN, _SQUARES, _WEIGHTED, _MIN, _MAX, _SUMMARY_DOUBLES = 0, 1, 2, 3, 4, 8, 9, 10

_SPREADS = ("variance", "stdev", "coefficient_of_variation", "weighted_variance", "weighted_stdev")
_EXTREMES = ("min", "max")
_PER_CLASS = ("unique", "frac", "weighted_frac")
_OF_HISTOGRAM = ("median", "majority", "minority", "variety", *_PER_CLASS)
_NAMES = (
    *("count", "sum", "mean", "weighted_sum", "weighted_mean"),
    *(*_EXTREMES, *_SPREADS, *_OF_HISTOGRAM),
)
_QUANTILE = re.compile(r"quantile\(\s*q\s*=\s*((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*\)")


@dataclass(frozen=True)
class Request:
    names: list[str]
    quantiles: dict[str, float]

    @staticmethod
    def of(stats: str | Iterable[str], has_weights: bool) -> "Request":
        if not isinstance(stats, Iterable):
            raise TypeError(f"stats: expected names of statistics, not {stats!r:.80}")
        names = [stats] if isinstance(stats, str) else list(stats)
        if not names:
            raise ValueError("stats: expected at least one name")
        quantiles = {}
        for name in names:
            if not isinstance(name, str):
                raise TypeError(f"stats: expected names of statistics, not {name!r:.80}")
            if match := _QUANTILE.fullmatch("quantile(q=0.5)" if name == "median" else name):
                quantiles[name] = float(match[1])
                if quantiles[name] > 1:
                    raise ValueError(f"stats: expected q from 0 to 1, not {name}")
            elif name not in _NAMES:
                known = ", ".join(_NAMES)
                raise ValueError(f"stats: expected {known} or quantile(q=0..1), not {name!r:.80}")
            elif name.startswith("weighted_") and not has_weights:
                raise ValueError(f"weights: needed for {name}")
        return Request(names, quantiles)

    def has_any(self, names: Iterable[str]) -> bool:
        return any(name in self.names for name in names)

    @property
    def is_weighted(self) -> bool:
        return any(name.startswith("weighted_") for name in self.names)

    @property
    def needs(self) -> tuple[bool, bool, bool]:
        """Whether a tally needs the variance, the extremes and a histogram."""
        histogram = self.has_any((*_OF_HISTOGRAM, *self.quantiles))
        return self.has_any(_SPREADS), self.has_any(_EXTREMES), histogram


class Tally(NamedTuple):
    """What one window holds of some zones. The arrays are by zone and band."""

    summaries: NDArray[np.float64]
    bins: NDArray[np.uint8]  # the bytes of each histogram in turn
    bin_counts: NDArray[np.int64]

    @staticmethod
    def of(
        zones: Zones,
        members: NDArray[np.int64],
        origin: tuple[int, int],
        cells: Cells,
        weights: Cells | None,
        needs: tuple[bool, bool, bool],
    ) -> "Tally":
        return Tally(*_native.tally_zones(zones.arrays, members, cells, weights, origin, needs))


class Totals:
    """Merges tallies. A histogram is kept only until its zone's last window has come."""

    def __init__(
        self, request: Request, window_counts: NDArray[Any], bands: int, dtype: np.dtype[Any]
    ) -> None:
        shape = len(window_counts), bands
        self._request = request
        self._dtype = dtype
        self._summaries = np.zeros((*shape, _SUMMARY_DOUBLES))
        self._summaries[..., _MIN], self._summaries[..., _MAX] = np.inf, -np.inf
        self._has_histograms = request.needs[2]
        if self._has_histograms:
            self._kind = dtype.kind if dtype.itemsize == 8 else "f"
            self._bin = np.dtype([("value", self._kind + "8"), ("area", "f8"), ("weight", "f8")])
            self._windows_left = np.repeat(window_counts[:, None], bands, axis=1)
            self._unfinished: dict[tuple[int, int], list[NDArray[Any]]] = {}
            self._quantiles = np.array(list(request.quantiles.values()), np.float64)
            # The majority, the minority, and then the quantiles.
            self._ranked = np.full((*shape, 2 + len(self._quantiles)), np.nan)
            self._variety = np.zeros(shape, np.int64)
            self._per_class = {
                name: _filled(shape, self._of_table(name, np.empty(0, self._bin)))
                for name in request.names
                if name in _PER_CLASS
            }

    def add(self, members: NDArray[np.int64], tally: Tally, first_band: int = 0) -> None:
        bands = range(first_band, first_band + tally.summaries.shape[1])
        places = members, slice(bands.start, bands.stop)
        merged = np.ascontiguousarray(self._summaries[places])
        _native.merge_summaries(merged, np.require(tally.summaries, None, ["C", "A"]))
        self._summaries[places] = merged
        if not self._has_histograms:
            return
        self._windows_left[places] -= 1
        bins, start = np.require(tally.bins.view(self._bin), None, ["C", "A"]), 0
        for zone, counts in zip(members.tolist(), tally.bin_counts.tolist(), strict=True):
            for band, count in zip(bands, counts, strict=True):
                self._add_table((zone, band), bins[start : start + count])
                start += count

    def _add_table(self, place: tuple[int, int], table: NDArray[Any]) -> None:
        earlier = self._unfinished.pop(place, [])
        if self._windows_left[place]:
            tables = [*earlier, table.copy()]
            # Joining at each doubling bounds both the memory and the time.
            is_due = sum(map(len, tables)) > 2 * len(tables[0])
            self._unfinished[place] = [_joined(tables)] if is_due else tables
            return
        if earlier:
            table = _joined([*earlier, table])
        _native.rank_table(table.view(np.uint8), self._kind, self._quantiles, self._ranked[place])
        self._variety[place] = len(table)
        for name, results in self._per_class.items():
            results[place] = self._of_table(name, table)

    def _of_table(self, name: str, table: NDArray[Any]) -> NDArray[Any]:
        if name == "unique":
            return table["value"].astype(self._dtype)
        shares: NDArray[np.float64] = table["area" if name == "frac" else "weight"]
        with np.errstate(all="ignore"):
            return shares / float(shares.sum())

    def result(self, name: str) -> NDArray[Any]:
        if name in _PER_CLASS:
            return self._per_class[name]
        if name in self._request.quantiles:
            values = self._ranked[..., 2 + list(self._request.quantiles).index(name)]
            return values.copy() if self._dtype.kind == "f" else np.trunc(values) + 0.0
        if name in ("majority", "minority"):
            return self._ranked[..., int(name == "minority")].copy()
        if name == "variety":
            return self._variety
        with np.errstate(all="ignore"):
            return _of_summaries(name, self._summaries)


def _of_summaries(name: str, summaries: NDArray[np.float64]) -> NDArray[np.float64]:
    if name in _EXTREMES:
        extreme = summaries[..., _MIN if name == "min" else _MAX]
        return np.where(summaries[..., _WEIGHT] > 0, extreme, np.nan)
    moments = summaries[..., _WEIGHTED:] if name.startswith("weighted_") else summaries
    weight, total = moments[..., _WEIGHT], moments[..., _SUM]
    name = name.removeprefix("weighted_")
    if name in ("count", "sum"):
        return np.array(weight if name == "count" else total)
    if name == "mean":
        return total / weight
    variance = np.maximum(moments[..., _SQUARES] / weight, 0)
    if name == "variance":
        return variance
    return np.sqrt(variance) if name == "stdev" else np.sqrt(variance) / (total / weight)


def _filled(shape: tuple[int, int], item: object) -> NDArray[np.object_]:
    array = np.empty(shape, object)
    array.fill(item)
    return array


def _joined(tables: list[NDArray[Any]]) -> NDArray[Any]:
    """Return one histogram for several, each in ascending order."""
    bins = np.concatenate(tables)
    if len(bins) == 0:
        return bins
    bins = bins.take(np.argsort(bins["value"], kind="stable"))
    firsts = np.flatnonzero(np.concatenate([[True], bins["value"][1:] != bins["value"][:-1]]))
    joined = bins.take(firsts)
    for field in ("area", "weight"):
        joined[field] = np.add.reduceat(bins[field], firsts)
    return joined
