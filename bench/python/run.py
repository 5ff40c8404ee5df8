"""Time the Python module beside other packages, conversion of arguments included."""

import argparse
import json
from collections.abc import Callable, Iterator
from functools import partial
from importlib import metadata
from pathlib import Path

import maps
import masks
import scenes
import smooth
import zones
from timing import HEADING, Workload, median_ms, result_row

import topleft

PEERS = ["opencv-python-headless", "pillow", "scikit-image", "pycocotools", "rasterio", "rusterize"]
PEERS += ["exactextract", *smooth.PEERS]

READERS: list[tuple[str, Callable[[Path], Iterator[Workload]]]] = [
    ("coco.json", masks.from_coco),
    ("counties.geojson", maps.from_counties),
    ("counties.geojson", smooth.from_map),
    ("countries.geojson", partial(smooth.from_map, bounds=maps.WORLD)),
    ("coco.json", smooth.from_coco),
    ("scenes/flag.json", scenes.from_file),
    ("scenes/symbols.json", scenes.from_file),
    ("scenes/icons.json", scenes.from_file),
    ("counties.geojson", zones.from_map),
    ("countries.geojson", partial(zones.from_map, bounds=maps.WORLD)),
]


def workloads(data: Path | None) -> Iterator[Workload]:
    yield from masks.synthetic()
    missing = set()
    for name, read in READERS:
        if data and (data / name).is_file():
            yield from read(data / name)
        elif name not in missing:
            missing.add(name)
            print(f"skipped: the rows that need {name} (see --data)")


def version_of(package: str) -> str:
    try:
        return f"{package} {metadata.version(package)}"
    except metadata.PackageNotFoundError:
        return f"no {package}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--data", type=Path, help="holds coco.json, counties.geojson, countries.geojson and scenes/"
    )
    parser.add_argument("--json", type=Path, help="also write the times to this file")
    parser.add_argument("--only", default="", help="run only the rows whose name contains this")
    arguments = parser.parse_args()

    isa = topleft.instruction_set()
    print(f"topleft {topleft.__version__} ({isa});", ", ".join(map(version_of, PEERS)))
    print(HEADING)
    rows = []
    for workload in workloads(arguments.data):
        if arguments.only in workload.name:
            ms = median_ms(workload.contenders)
            print(result_row(workload, ms), flush=True)
            rows.append({"workload": workload.name, "isa": isa, "ms": ms})
    if arguments.json:
        arguments.json.write_text(json.dumps(rows, indent=1) + "\n")


if __name__ == "__main__":
    main()
