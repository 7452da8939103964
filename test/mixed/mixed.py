#!/usr/bin/env python3
"""Generates programs that mix all the language's features, and compares -O0 with -O2 under Valgrind.

A crash of the compiler or of a program, a hang, a memory error, a leak and a difference are faults. Each is saved as a
script that starts with what went wrong, and the exit status is then 1.
"""

import argparse
import functools
import sys
import tempfile
import textwrap
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from pathlib import Path

from judge import Judge, Outcome, Verdict
from program import generate, module_of

sys.path.append(str(Path(__file__).resolve().parents[1] / "differential"))
from reducer import reduce  # noqa: E402

# If fewer were accepted, the generator or the compiler would be wrong about the language, and little would be tested.
LEAST_ACCEPTED_SHARE = 0.7


def reduced(judge: Judge, verdict: Verdict) -> Verdict:
    """The same fault in a smaller program."""
    script = verdict.scripts[0]
    if len(verdict.scripts) > 1 or not judge.repeats(verdict, script):
        return replace(verdict, detail=f"It shows only beside the other programs of its batch.\n{verdict.detail}")
    text = reduce(script.text, lambda smaller: judge.repeats(verdict, replace(script, text=smaller)))
    return next((again for again in judge.judge([replace(script, text=text)]) if again.is_fault()), verdict)


def save(verdict: Verdict, folder: Path) -> None:
    """Keeps a fault."""
    path = folder / f"seed{verdict.scripts[0].seed}.as"
    summary = f"{verdict.outcome.value} at -O{verdict.level}" + " with HAFT_CHECK_MEMORY=stress" * verdict.collects
    folder.mkdir(parents=True, exist_ok=True)
    path.write_text(textwrap.indent(f"Programs like this {summary}.\n{verdict.detail.strip()}\n", "// ")
                    + module_of(verdict.scripts))
    print(f"{path}: programs like this {summary}", flush=True)


def judge_batch(arguments: argparse.Namespace, seeds: range) -> Counter[tuple[Outcome, str]]:
    """Counts the outcomes, and the codes of the refusals."""
    scripts = [generate(seed) for seed in seeds]
    totals: Counter[tuple[Outcome, str]] = Counter()
    with tempfile.TemporaryDirectory(prefix="haft-mixed-") as folder:
        judge = Judge(arguments.haft.resolve(), Path(folder), [int(digit) for digit in arguments.levels])
        verdicts = [verdict for counts_frames in (False, True)
                    for verdict in judge.judge([s for s in scripts if s.counts_frames == counts_frames])]
        for verdict in verdicts:
            code = verdict.detail if verdict.outcome is Outcome.REFUSED else ""
            totals[verdict.outcome, code] += len(verdict.scripts)
            if verdict.is_fault():
                save(reduced(judge, verdict) if arguments.reduce else verdict, arguments.save)
    return totals


def report(totals: Counter[tuple[Outcome, str]]) -> bool:
    """Prints the totals, and says whether all is well."""
    outcomes = Counter(outcome for outcome, _ in totals.elements())
    for outcome, count in outcomes.most_common():
        codes = ", ".join(f"{n} {code}" for (kind, code), n in totals.most_common() if kind is outcome and code)
        print(f"{count} of {totals.total()} programs {outcome.value}" + (f": {codes}" if codes else ""))
    has_faults = outcomes[Outcome.PASSES] + outcomes[Outcome.REFUSED] < totals.total()
    return not has_faults and outcomes[Outcome.PASSES] >= LEAST_ACCEPTED_SHARE * totals.total()


def parse_arguments() -> argparse.Namespace:
    """Reads the command line."""
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--haft", metavar="PATH", type=Path, help="the compiler; without it the programs are printed")
    parser.add_argument("--first", metavar="SEED", type=int, default=0, help="the first seed (default: 0)")
    parser.add_argument("--count", metavar="N", type=int, default=1, help="how many programs (default: 1)")
    parser.add_argument("--batch", metavar="N", type=int, default=100, help="programs in one module (default: 100)")
    parser.add_argument("--levels", metavar="DIGITS", default="02", help="the optimization levels (default: 02)")
    parser.add_argument("--jobs", metavar="N", type=int, default=1, help="batches at a time (default: 1)")
    parser.add_argument("--save", metavar="DIR", type=Path, default=Path(), help="where to put the faults")
    parser.add_argument("--reduce", action="store_true", help="shrink each before saving it")
    return parser.parse_args()


def main() -> int:
    """Judges the seeds, or prints their programs."""
    arguments = parse_arguments()
    seeds = range(arguments.first, arguments.first + arguments.count)
    if not arguments.haft:
        print(module_of([generate(seed) for seed in seeds]), end="")
        return 0
    batches = [seeds[start:start + arguments.batch] for start in range(0, len(seeds), arguments.batch)]
    with ProcessPoolExecutor(arguments.jobs) as workers:
        totals = sum(workers.map(functools.partial(judge_batch, arguments), batches), Counter[tuple[Outcome, str]]())
    return 0 if report(totals) else 1


if __name__ == "__main__":
    sys.exit(main())
