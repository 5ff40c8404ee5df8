"""The rows that topleft-bench writes, and the ratios that follow from them."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypedDict

OURS = "topleft"
PEER_NAMES = {"opencv": "OpenCV", "agg": "AGG", "assimp": "Assimp", "gdal": "GDAL"}


class Variant(TypedDict, total=False):
    """topleft with other options, against the fastest peer's plain fill."""

    ratio: float
    floor: float
    missed: bool


@dataclass(frozen=True)
class Row:
    section: str
    workload: str
    threads: int
    isa: str
    ms: dict[str, float]
    other_ms: dict[str, float] = field(default_factory=dict)
    bytes: dict[str, int] = field(default_factory=dict)
    agreement: dict[str, float] = field(default_factory=dict)
    variants: dict[str, Variant] = field(default_factory=dict)
    floor: float = 0
    speedup_floor: float = 0
    growth_limit: float = 0
    seamless_limit: float = 0
    byte_limit: float = 0
    skipped: str = ""

    @property
    def peers(self) -> dict[str, float]:
        return {PEER_NAMES.get(name, name): ms for name, ms in self.ms.items() if name != OURS}

    @property
    def fastest_peer(self) -> str:
        return min(self.peers, key=self.peers.__getitem__)

    @property
    def ratio(self) -> float | None:
        return self.peers[self.fastest_peer] / self.ms[OURS] if self.peers else None

    @property
    def per_call_ratio(self) -> float | None:
        ms = self.other_ms.get("per-call")
        return self.peers[self.fastest_peer] / ms if self.peers and ms else None

    @property
    def seamless_cost(self) -> float | None:
        """The seamless batch's time over the ordinary one's."""
        ms = self.other_ms.get("seamless")
        return ms / self.ms[OURS] if ms else None

    @property
    def time_growth(self) -> float:
        return self.ms[OURS] / self.other_ms["tenth"]

    @property
    def memory_growth(self) -> float:
        return self.bytes[OURS] / self.bytes["tenth"]


@dataclass(frozen=True)
class Run:
    rows: list[Row]

    @classmethod
    def read(cls, path: Path) -> "Run":
        return cls([Row(**row) for row in json.loads(path.read_bytes())])

    def section(self, name: str) -> list[Row]:
        return [row for row in self.rows if row.section == name and row.ms]

    def one_thread(self, section: str, isa: str) -> list[Row]:
        return [row for row in self.section(section) if (row.threads, row.isa) == (1, isa)]

    def main_rows(self, section: str) -> list[Row]:
        """Those for one thread on the instruction set that the run starts with."""
        return self.one_thread(section, self.rows[0].isa)

    def in_setup(self, row: Row, threads: int, isa: str) -> Row | None:
        for other in self.section(row.section):
            if (other.workload, other.threads, other.isa) == (row.workload, threads, isa):
                return other
        return None

    def speedup(self, row: Row) -> float | None:
        single = self.in_setup(row, 1, row.isa)
        return single.ms[OURS] / row.ms[OURS] if single else None

    def shortfalls(self, row: Row) -> Iterator[tuple[str, str]]:
        """What was measured and what was wanted, for each loss or missed target."""
        if row.skipped:
            yield f"skipped: {row.skipped}", ""
        if row.ratio is not None and row.ratio < max(row.floor, 1):
            yield f"{row.ratio:.2f}x the speed of {row.fastest_peer}", f"{max(row.floor, 1):g}x"
        if (ratio := row.per_call_ratio) and ratio < 1:
            yield f"one call per shape: {ratio:.2f}x the speed of {row.fastest_peer}", "1x"
        if missed := {name: each for name, each in row.variants.items() if each["missed"]}:
            yield (
                ", ".join(f"{name} {each['ratio']:.2f}x" for name, each in missed.items()),
                ", ".join(f"{each['floor']:.3g}x" for each in missed.values()),
            )
        if row.speedup_floor and (speedup := self.speedup(row)) and speedup < row.speedup_floor:
            yield f"{speedup:.2f}x the speed of one thread", f"{row.speedup_floor:g}x"
        if (cost := row.seamless_cost) and cost > row.seamless_limit:
            yield f"seamless: {cost:.2f}x the time", f"at most {row.seamless_limit:g}x"
        if row.growth_limit:
            for what, growth in (("time", row.time_growth), ("memory", row.memory_growth)):
                if growth > row.growth_limit:
                    yield f"{growth:.1f}x the {what} of a tenth", f"at most {row.growth_limit:g}x"
        if row.byte_limit and row.bytes[OURS] > row.byte_limit:
            yield f"{row.bytes[OURS] / 1e6:.0f} MB", f"at most {row.byte_limit / 1e6:.0f} MB"
