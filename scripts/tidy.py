"""Runs clang-tidy once on each of the project's files in the given CMake build folders.

A template is compiled for every instruction set, and the intrinsics' headers take ten times as long
to check as it does. So it is checked as its scalar variant, unless it has conditional code. Those
that have take the vector variants in turn, which covers every wrapper.
"""

import itertools
import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

Command = dict[str, str]


def choose(variants: list[Command], turns: Iterator[int]) -> Command:
    vector = [command for command in variants if "-mavx" in command["command"]]
    plain = [command for command in variants if command not in vector]
    if plain and (not vector or "\n#if" not in Path(plain[0]["file"]).read_text()):
        return plain[0]
    return vector[next(turns) % len(vector)]


def one_command_per_file(builds: list[Path]) -> list[Command]:
    variants: dict[str, list[Command]] = {}
    for build in builds:
        for command in json.loads((build / "compile_commands.json").read_text()):
            if not Path(command["file"]).is_relative_to(ROOT / "build"):
                variants.setdefault(command["file"], []).append(command)
    turns = itertools.count()
    return [choose(commands, turns) for commands in variants.values()]


def passes(database: str, file: str) -> bool:
    result = subprocess.run(
        ["clang-tidy", "--quiet", "-p", database, file], capture_output=True, text=True
    )
    if result.returncode != 0:
        print(result.stdout or result.stderr, flush=True)
    return result.returncode == 0


def main() -> int:
    commands = one_command_per_file([Path(argument) for argument in sys.argv[1:]])
    with tempfile.TemporaryDirectory() as database, ThreadPoolExecutor(os.cpu_count()) as pool:
        Path(database, "compile_commands.json").write_text(json.dumps(commands))
        results = list(pool.map(lambda command: passes(database, command["file"]), commands))
    print(f"clang-tidy: {results.count(False)} of {len(results)} files have findings")
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
