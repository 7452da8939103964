#!/usr/bin/env python3
"""Compares Haft with the AngelScript interpreter on generated programs.

Each program is built at -O0 and -O2 and run with the leak check on. Exits with 1 if any differs, and saves those.
If the interpreter is 2.38 or later, the programs also use what that added, and `haft check --stock` must accept them.
"""

import argparse
import os
import subprocess
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from generator import NAMESPACES, generate
from reducer import reduce

TIME_LIMIT = 120
VERSION_WITH_ADDITIONS = 23800
AGREES = "agree"
# The generator steers clear of the interpreter's defects, but cannot foresee every one.
UNJUDGED = "fail in the interpreter"


def execute(*command: str | Path) -> tuple[int, bytes, bytes]:
    """The status and both outputs of a command."""
    environment = os.environ | {"HAFT_CHECK_MEMORY": "1", "HAFT_VERIFY": "1"}
    try:
        done = subprocess.run(command, capture_output=True, timeout=TIME_LIMIT, env=environment, check=False)
    except subprocess.TimeoutExpired:
        return -1, b"", b"timed out"
    return done.returncode, done.stdout, done.stderr


@dataclass
class Judge:
    """Runs modules both ways, in a folder of its own."""

    haft: Path
    interpreter: Path
    folder: Path
    levels: str
    has_additions: bool

    def verdict(self, module: str, levels: str | None = None) -> str:
        """AGREES, UNJUDGED, or what goes wrong, which ends with the level."""
        script, program = self.folder / "module.as", self.folder / "module"
        script.write_text(module)
        status, expected, _ = execute(self.interpreter, script)
        if status != 0:
            return UNJUDGED
        if self.has_additions and execute(self.haft, "check", "--stock", script)[0] != 0:
            return f"are refused by --stock, before -O{self.levels[0]}"
        for level in levels or self.levels:
            status = execute(self.haft, "build", f"-O{level}", script, "-o", program)[0]
            if status != 0:
                return f"{'are refused' if status == 1 else 'crash the compiler'} at -O{level}"
            status, output, _ = execute(program)
            if status != 0:
                return f"exit with {status} at -O{level}"
            if output != expected:
                return f"print something else at -O{level}"
        return AGREES


def module_of(seeds: range, has_additions: bool) -> str:
    """One module of several programs, which saves the fixed costs of a build."""
    shared = NAMESPACES if has_additions else ""
    if len(seeds) == 1:
        return shared + generate(seeds[0], has_additions) + "void main() { run(); }\n"
    spaces = "".join(f"namespace seed{seed} {{\n{generate(seed, has_additions)}}}\n" for seed in seeds)
    return shared + spaces + "void main() {\n" + "".join(f"    seed{seed}::run();\n" for seed in seeds) + "}\n"


def judge_seeds(judge: Judge, seeds: range) -> list[tuple[range, str]]:
    """Judges the programs together and, if that fails, each by itself."""
    together = judge.verdict(module_of(seeds, judge.has_additions))
    if together == AGREES or len(seeds) == 1:
        return [(seeds, together)]
    alone = [judge_seeds(judge, seeds[i:i + 1])[0] for i in range(len(seeds))]
    return alone if any(verdict != AGREES for _, verdict in alone) else [(seeds, together)]


def save(judge: Judge, seeds: range, verdict: str, arguments: argparse.Namespace) -> None:
    """Keeps a program that differs."""
    module = module_of(seeds, judge.has_additions)
    if arguments.reduce:
        module = reduce(module, lambda smaller: judge.verdict(smaller, verdict[-1]) == verdict)
    path = arguments.save / f"seed{seeds[0]}.as"
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(module)
    print(f"{path}: programs like this {verdict}", flush=True)


def parse_arguments() -> argparse.Namespace:
    """Reads the command line."""
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--haft", metavar="PATH", type=Path, required=True, help="the compiler")
    parser.add_argument("--interpreter", metavar="PATH", type=Path, required=True, help="the interpreter's runner")
    parser.add_argument("--first", metavar="SEED", type=int, default=0, help="the first seed (default: 0)")
    parser.add_argument("--count", metavar="N", type=int, default=20, help="how many programs (default: 20)")
    parser.add_argument("--batch", metavar="N", type=int, default=5, help="programs in one module (default: 5)")
    parser.add_argument("--levels", metavar="DIGITS", default="02", help="the optimization levels (default: 02)")
    parser.add_argument("--save", metavar="DIR", type=Path, default=Path(), help="where to put those that differ")
    parser.add_argument("--reduce", action="store_true", help="shrink each before saving it")
    return parser.parse_args()


def main() -> int:
    """Judges the seeds and prints the totals."""
    arguments = parse_arguments()
    seeds = range(arguments.first, arguments.first + arguments.count)
    totals: Counter[str] = Counter()
    version = int(execute(arguments.interpreter, "--version")[1])
    with tempfile.TemporaryDirectory(prefix="haft-differential-") as folder:
        judge = Judge(arguments.haft.resolve(), arguments.interpreter.resolve(), Path(folder), arguments.levels,
                      has_additions=version >= VERSION_WITH_ADDITIONS)
        for start in range(0, len(seeds), arguments.batch):
            for judged, verdict in judge_seeds(judge, seeds[start:start + arguments.batch]):
                totals[verdict] += len(judged)
                if verdict not in (AGREES, UNJUDGED):
                    save(judge, judged, verdict, arguments)
    for verdict, count in totals.most_common():
        print(f"{count} of {len(seeds)} programs {verdict}")
    return 0 if set(totals) <= {AGREES, UNJUDGED} and totals[AGREES] > totals[UNJUDGED] else 1


if __name__ == "__main__":
    sys.exit(main())
