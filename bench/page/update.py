"""Put a benchmark run into docs/performance.md, between its markers, and redraw the chart."""

import argparse
import json
import sys
from pathlib import Path

from chart import chart
from rows import Run
from tables import python_table, run_tables

PAGE = Path(__file__).resolve().parents[2] / "docs" / "performance.md"


def with_tables(page: str, tables: dict[str, str]) -> str:
    """Leaves out the tables that the page has no marker for."""
    for name, table in tables.items():
        before, opening, rest = page.partition(f"<!-- {name} -->\n")
        if not opening:
            continue
        _, closing, after = rest.partition(f"<!-- /{name} -->")
        if not closing:
            sys.exit(f"the page has no closing marker for '{name}'")
        page = f"{before}{opening}\n{table}\n\n{closing}{after}"
    return page


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("run", type=Path, help="what topleft-bench --json wrote")
    parser.add_argument("--python", type=Path, help="what bench/python/run.py --json wrote")
    parser.add_argument("--page", type=Path, default=PAGE, help="the chart goes beside it")
    arguments = parser.parse_args()

    try:
        run = Run.read(arguments.run)
        tables = run_tables(run)
        if arguments.python:
            rows = json.loads(arguments.python.read_bytes())
            tables["python"] = python_table({row["workload"]: row["ms"] for row in rows})
        page, picture = with_tables(arguments.page.read_text("utf-8"), tables), chart(run)
    except OSError as error:
        sys.exit(f"{error.filename}: {error.strerror}")
    except (KeyError, TypeError, ValueError) as error:
        sys.exit(f"not the JSON of a benchmark run: {error}")
    arguments.page.write_text(page, "utf-8")
    arguments.page.with_suffix(".svg").write_text(picture, "utf-8")


if __name__ == "__main__":
    main()
