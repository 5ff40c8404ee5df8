#!/usr/bin/env python3
"""Estimates the cycles of each innermost loop of some x86-64 functions, on several CPUs.

Needs objdump and llvm-mca. A model assumes that every load hits the cache and every branch is
predicted, so this finds instructions that are slow on one maker's CPUs, and not much else.
"""

import argparse
import re
import subprocess
import sys
from collections.abc import Iterator

CPUS = ["znver2", "znver3", "skylake", "icelake-server"]
ITERATIONS = 100

Listing = list[tuple[int, str]]


def disassemble(file: str, function: str) -> Listing:
    command = ["objdump", f"--disassemble={function}", "--no-show-raw-insn", "--", file]
    text = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    lines = re.finditer(r"^ *([0-9a-f]+):\t([^#<\n]+)", text, re.MULTILINE)
    return [(int(line[1], 16), line[2].strip()) for line in lines]


def innermost_loops(listing: Listing) -> Iterator[Listing]:
    """Each runs straight from the target of a conditional jump back to that jump."""
    for end, instruction in listing:
        jump = re.fullmatch(r"j(?!mp)\w+ +([0-9a-f]+)", instruction)
        start = int(jump[1], 16) if jump else end
        body = [(at, text) for at, text in listing if start <= at < end and "nop" not in text]
        if body and not any(text.startswith(("j", "call", "ret")) for _, text in body):
            yield body


def cycles(loop: Listing, cpu: str) -> str:
    command = ["llvm-mca", f"-mcpu={cpu}", f"-iterations={ITERATIONS}"]
    source = "\n".join(text for _, text in loop)
    report = subprocess.run(command, input=source, capture_output=True, text=True).stdout
    total = re.search(r"Total Cycles: +(\d+)", report)
    return f"{int(total[1]) / ITERATIONS:.1f}" if total else "-"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", help="an object file")
    parser.add_argument("functions", nargs="+")
    arguments = parser.parse_args()
    print(f"{'loop':40}", *(f"{title:>15}" for title in ["instructions", *CPUS]))
    for function in arguments.functions:
        listing = disassemble(arguments.file, function)
        if not listing:
            sys.exit(f"{arguments.file} has no function {function}")
        for loop in innermost_loops(listing):
            cells = [str(len(loop) + 1), *(cycles(loop, cpu) for cpu in CPUS)]
            name = f"{function}+{loop[0][0] - listing[0][0]:#x}"
            print(f"{name:40}", *(f"{cell:>15}" for cell in cells))


if __name__ == "__main__":
    main()
