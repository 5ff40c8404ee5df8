"""Redraws demo.png, gauge.png and paths.png in docs. It needs Pillow, and a build folder with the
programs and the examples."""

import argparse
import io
import subprocess
import tempfile
from pathlib import Path

from PIL import Image

DOCS = Path(__file__).resolve().parent.parent / "docs"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    build = parser.parse_args().build.resolve()

    subprocess.run([build / "topleft", "demo", "-o", DOCS / "demo.png"], check=True)
    sheet = subprocess.check_output(build / "examples" / "strokes_and_paints")
    Image.open(io.BytesIO(sheet)).save(DOCS / "paths.png", optimize=True)
    with tempfile.TemporaryDirectory() as folder:
        subprocess.check_output(build / "examples" / "draw_gauge", cwd=folder)
        Image.open(Path(folder, "gauge.ppm")).save(DOCS / "gauge.png", optimize=True)


if __name__ == "__main__":
    main()
