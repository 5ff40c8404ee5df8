"""The Markdown tables of docs/performance.md."""

from collections.abc import Iterable, Mapping

from rows import OURS, Row, Run

Line = Mapping[str, str]
TEXT_COLUMNS = {"Workload", "Instruction set", "Measured", "Target", "Peers, ms"}
OTHER_WAYS = ("per-call", "16-bit", "8-bit", "limit")


def markdown(lines: Iterable[Line], if_empty: str = "Not measured in this run.") -> str:
    """Each line maps column titles to cells. Columns without any content are left out."""
    body = list(lines)
    if not body:
        return if_empty
    titles = list(dict.fromkeys(title for line in body for title, cell in line.items() if cell))
    table = [titles, ["---" if title in TEXT_COLUMNS else "--:" for title in titles]]
    table += [[line.get(title, "") for title in titles] for line in body]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in table)


def number(value: float) -> str:
    return f"{value:.0f}" if value >= 100 else f"{value:.1f}" if value >= 10 else f"{value:.2f}"


def times(ratio: float | None) -> str:
    return f"{ratio:.1f}x" if ratio else ""


def cells(figures: Mapping[str, float], suffix: str = "") -> Line:
    return {name + suffix: number(value) for name, value in figures.items()}


def name_of(row: Row) -> Line:
    return {"Workload": f"`{row.workload}`"}


def fastest_peer(row: Row) -> Mapping[str, float]:
    return {"fastest peer": row.peers[row.fastest_peer]} if row.peers else {}


def verdict(row: Row) -> Line:
    floor = f"{row.floor:g}x" if row.floor else ""
    return {"Ratio": f"**{times(row.ratio)}**" if row.ratio else "", "Floor": floor}


def with_avx2(run: Run, row: Row) -> Line:
    forced = run.in_setup(row, 1, "avx2") if row.isa != "avx2" else None
    return {"Ratio with AVX2": times(forced.ratio)} if forced else {}


def beside_peers(run: Run, section: str) -> Iterable[Line]:
    for row in run.main_rows(section):
        line = {**name_of(row), **cells({OURS: row.ms[OURS], **row.peers}), **verdict(row)}
        line.update(with_avx2(run, row))
        line["Ratio per call"] = times(row.per_call_ratio)
        line["Seamless, time"] = times(row.seamless_cost)
        if pair := run.in_setup(row, 2, row.isa):
            line["Two threads"] = number(pair.ms[OURS])
            line["Gain"] = times(run.speedup(pair))
            if pair.peers != row.peers:
                line.update(cells(pair.peers, ", two threads"))
        yield line


def other_ways(run: Run) -> Iterable[Line]:
    for row in run.main_rows("shapes"):
        others = {name: row.other_ms[name] for name in OTHER_WAYS if name in row.other_ms}
        yield {**name_of(row), **cells({**fastest_peer(row), "batch": row.ms[OURS], **others})}


def variants(rows: Iterable[Row]) -> Iterable[Line]:
    """A ratio that misses its floor is in italics."""

    def cell(ratio: float | None, missed: bool) -> str:
        return f"*{times(ratio)}*" if missed else times(ratio)

    for row in rows:
        if row.variants and row.ratio:
            yield {
                **name_of(row),
                "Floor": verdict(row)["Floor"],
                "plain": cell(row.ratio, row.ratio < row.floor),
                **{
                    name: cell(each["ratio"], each["missed"]) for name, each in row.variants.items()
                },
            }


def sizes(run: Run) -> Iterable[Line]:
    for row in run.main_rows("sizes"):
        line = {**name_of(row), **cells({OURS: row.ms[OURS], **fastest_peer(row)}), **verdict(row)}
        yield {**line, **with_avx2(run, row), "Ratio per call": times(row.per_call_ratio)}


def ladder(run: Run, kind: str) -> Iterable[Line]:
    for row in run.section("ladder"):
        if kind in row.workload:
            gain = next(iter(row.other_ms.values())) / row.ms[OURS]
            yield {**name_of(row), **cells({**row.other_ms, **row.ms}), "Gain": times(gain)}


def screen_space(run: Run) -> Iterable[Line]:
    for row in run.main_rows("triangles"):
        ms = {"Gouraud, 32-bit z": row.ms[OURS], **row.peers}
        line = {**name_of(row), **cells(ms), **verdict(row), **with_avx2(run, row)}
        yield {**line, **cells(row.other_ms)}


def growth(rows: Iterable[Row]) -> Iterable[Line]:
    for row in rows:
        if row.growth_limit:
            yield {
                **name_of(row),
                **cells({"A tenth, ms": row.other_ms["tenth"], "Whole, ms": row.ms[OURS]}),
                "Growth": times(row.time_growth),
                "A tenth, MB": number(row.bytes["tenth"] / 1e6),
                "Whole, MB": number(row.bytes[OURS] / 1e6),
            }


def single_runs(rows: Iterable[Row]) -> Iterable[Line]:
    for row in rows:
        if not row.growth_limit:
            yield {**name_of(row), **cells({"ms": row.ms[OURS], "MB": row.bytes[OURS] / 1e6})}


def commands(run: Run) -> Iterable[Line]:
    for row in run.section("commands"):
        if not row.growth_limit:
            line = {**name_of(row), "Threads": str(row.threads)}
            for name, ms in row.ms.items():
                who = OURS if name == OURS else "Peer"
                line.update(cells({f"{who}, ms": ms, f"{who}, MB": row.bytes[name] / 1e6}))
            yield {**line, **verdict(row)}


def shortfalls(run: Run) -> Iterable[Line]:
    for row in run.rows:
        setup = {"Threads": str(row.threads), "Instruction set": row.isa}
        for measured, target in run.shortfalls(row):
            yield {**name_of(row), **setup, "Measured": measured, "Target": target}


def python_table(workloads: Mapping[str, Mapping[str, float]]) -> str:
    def line(workload: str, ms: Mapping[str, float]) -> Line:
        ours = {name: time for name, time in ms.items() if name.startswith(OURS)}
        peers = sorted((time, name) for name, time in ms.items() if name not in ours)
        listed = (f"{name} {number(time)} ({times(time / ms[OURS])})" for time, name in peers)
        return {"Workload": workload, **cells(ours), "Peers, ms": ", ".join(listed)}

    return markdown(line(workload, ms) for workload, ms in workloads.items())


def run_tables(run: Run) -> dict[str, str]:
    """By the name of their markers."""
    return {
        "shapes": markdown(beside_peers(run, "shapes")),
        "other-ways": markdown(other_ways(run)),
        "variants": markdown(variants(run.main_rows("shapes"))),
        "variants-avx2": markdown(variants(run.one_thread("shapes", "avx2"))),
        "sizes": markdown(sizes(run)),
        "smooth": markdown(beside_peers(run, "smooth")),
        "scenes": markdown(beside_peers(run, "scenes")),
        "marks": markdown(beside_peers(run, "marks")),
        "meshes": markdown(beside_peers(run, "meshes")),
        "shortfalls": markdown(shortfalls(run), "None in this run."),
        "ladder-triangles": markdown(ladder(run, "tri")),
        "ladder-lines": markdown(ladder(run, "line")),
        "cliffs": markdown(growth(run.section("cliffs"))),
        "scribble": markdown(single_runs(run.section("cliffs"))),
        "triangles": markdown(screen_space(run)),
        "scale": markdown(growth(run.section("scale"))),
        "commands": markdown(commands(run)),
        "tenfold": markdown(growth(run.main_rows("commands"))),
    }
