"""Builds programs and finds their faults.

Starting the compiler or Valgrind costs more than a program does, so many programs share one module:

1. The module is checked, and the programs that have errors are taken out.
2. It is built at -O0 and at -O2.
3. Each program runs in a process of its own at both levels, with the leak check on and freed memory overwritten.
   It runs once more with a collection of cycles at every chance, which may change its output.
4. Those that pass run under Valgrind, all in one process for each level.

Where a step fails for several programs together, it is repeated on their parts.
"""

import bisect
import itertools
import json
import os
import re
import resource
import signal
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum
from pathlib import Path

from program import SUPPORT, Script, module_of, namespace_of

EXIT_REFUSED, EXIT_MEMORY_ERROR, EXIT_PANIC, EXIT_LEAK = 1, 99, 101, 102
# Limits are on processor time, which a busy machine does not use up. The one on waiting only catches a deadlock.
PROGRAM_SECONDS, TOOL_SECONDS, WAIT_SECONDS = 2, 120, 900
LONGEST_REPORT = 2000
ENVIRONMENT = os.environ | {"HAFT_VERIFY": "1", "HAFT_CHECK_MEMORY": "1", "HAFT_STACK_SIZE": "256K",
                            "MALLOC_PERTURB_": "165", "GLIBC_TUNABLES": "glibc.malloc.tcache_count=0"}
VALGRIND = ("valgrind", "--quiet", f"--error-exitcode={EXIT_MEMORY_ERROR}", "--leak-check=no", "--vgdb=no",
            "--read-inline-info=no", "--redzone-size=64")


class Outcome(Enum):
    """What becomes of a program. All but the first two are faults."""

    PASSES = "pass"
    REFUSED = "are refused"
    CRASHES_COMPILER = "crash or hang the compiler"
    CRASHES = "crash"
    HANGS = "hang"
    LEAKS = "leak"
    DIFFERS = "differ between the levels"
    MISUSES_MEMORY = "misuse memory"


@dataclass
class Verdict:
    """The outcome of one program, or of several that fail only together."""

    scripts: list[Script]
    outcome: Outcome
    level: int = 0
    detail: str = ""
    collects: bool = False  # whether it takes a collection of cycles at every chance

    def is_fault(self) -> bool:
        """Whether the compiler is to blame."""
        return self.outcome not in (Outcome.PASSES, Outcome.REFUSED)


@dataclass
class Run:
    """How a command ended."""

    status: int
    output: str
    errors: str


def execute(*command: str | Path, seconds: int = TOOL_SECONDS, collects: bool = False) -> Run:
    """Runs a command. One that takes too long is killed."""
    environment = ENVIRONMENT | ({"HAFT_CHECK_MEMORY": "stress"} if collects else {})
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                          env=environment, text=True, errors="replace") as process:
        resource.prlimit(process.pid, resource.RLIMIT_CPU, (seconds, seconds))
        try:
            output, errors = process.communicate(timeout=WAIT_SECONDS)
        except subprocess.TimeoutExpired:
            process.kill()
            output, errors = process.communicate()
    return Run(process.returncode, output, errors)


def parts(scripts: list[Script], report: str) -> list[list[Script]]:
    """Splits programs that fail together: into each that the report names and the rest, or else into halves."""
    if len(scripts) == 1:
        return []
    suspects = [script for script in scripts if f"seed{script.seed}::" in report]
    if not suspects:
        return [scripts[:len(scripts) // 2], scripts[len(scripts) // 2:]]
    return [*([suspect] for suspect in suspects), [script for script in scripts if script not in suspects]]


def refusals(scripts: list[Script], diagnostics: str) -> dict[Script, str]:
    """The programs that have errors, each with the code of its first."""
    starts = list(itertools.accumulate(text.count("\n") for text in [SUPPORT, *map(namespace_of, scripts)]))
    codes: dict[Script, str] = {}
    for diagnostic in map(json.loads, diagnostics.splitlines()):
        index = bisect.bisect_left(starts, diagnostic.get("line", 0)) - 1
        if 0 <= index < len(scripts):
            codes.setdefault(scripts[index], diagnostic["code"])
    return codes


def first_difference(runs: dict[int, Run]) -> str:
    """Where the runs at several levels part."""
    start = max(len(os.path.commonprefix([run.output for run in runs.values()])) - 30, 0)
    return "\n".join(f"-O{level} exits with {run.status} and prints {run.output[start:start + 80]!r} {run.errors[:200]}"
                     for level, run in runs.items())


@dataclass
class Judge:
    """Works in a folder of its own."""

    haft: Path
    folder: Path
    levels: list[int]

    def executable(self, level: int) -> Path:
        """Where the module is built."""
        return self.folder / f"module{level}"

    def compile(self, scripts: list[Script], level: int | None) -> Run:
        """Builds the module, or without a level checks it."""
        source = self.folder / "module.as"
        source.write_text(module_of(scripts))
        command = ["check"] if level is None else ["build", f"-O{level}", "-o", str(self.executable(level))]
        return execute(self.haft, *command, "-w", "--diagnostics=json", "--error-limit=0", source)

    def judge(self, scripts: list[Script]) -> Iterator[Verdict]:
        """A verdict on each program."""
        while scripts and (checked := self.compile(scripts, None)).status != 0:
            refused = refusals(scripts, checked.errors) if checked.status == EXIT_REFUSED else {}
            if not refused:
                yield from self.blame_compiler(scripts, 0, checked)
                return
            yield from (Verdict([script], Outcome.REFUSED, detail=code) for script, code in refused.items())
            scripts = [script for script in scripts if script not in refused]
        for level in self.levels:
            if scripts and (built := self.compile(scripts, level)).status != 0:
                yield from self.blame_compiler(scripts, level, built)
                return
        yield from self.run_all(scripts)

    def blame_compiler(self, scripts: list[Script], level: int, failure: Run) -> Iterator[Verdict]:
        """Finds which programs the compiler fails on."""
        verdicts = [verdict for part in parts(scripts, failure.errors) for verdict in self.judge(part)]
        if any(verdict.outcome is Outcome.CRASHES_COMPILER for verdict in verdicts):
            yield from verdicts
        else:
            detail = f"status {failure.status}\n{failure.errors[-LONGEST_REPORT:]}"
            yield Verdict(scripts, Outcome.CRASHES_COMPILER, level, detail)

    def run_all(self, scripts: list[Script]) -> Iterator[Verdict]:
        """Runs the programs of the module that has been built. One that panics would end the others' process."""
        groups: list[list[Script]] = [[]]
        for script in scripts:
            verdict, panics = self.run_natively(script)
            if verdict.outcome is Outcome.CRASHES:
                verdict.detail += self.memory_errors([script], verdict.level)[:LONGEST_REPORT]
            if verdict.is_fault():
                yield verdict
            elif panics:
                groups.append([script])
            else:
                groups[0].append(script)
        for group in groups:
            for level in self.levels:
                for verdict in list(self.find_memory_errors(group, level)):
                    group = [script for script in group if script not in verdict.scripts]
                    yield verdict
            yield from (Verdict([script], Outcome.PASSES) for script in group)

    def run_once(self, script: Script, level: int, collects: bool = False) -> tuple[Verdict, Run]:
        """Runs one program at one level."""
        run = execute(self.executable(level), str(script.seed), seconds=PROGRAM_SECONDS, collects=collects)
        outcomes = {0: Outcome.PASSES, EXIT_LEAK: Outcome.LEAKS, -signal.SIGKILL: Outcome.HANGS}
        if run.status == EXIT_PANIC and "out of bounds" in run.errors:
            outcomes[EXIT_PANIC] = Outcome.PASSES
        detail = f"status {run.status}\n{run.errors[:LONGEST_REPORT]}"
        return Verdict([script], outcomes.get(run.status, Outcome.CRASHES), level, detail, collects), run

    def run_natively(self, script: Script) -> tuple[Verdict, bool]:
        """Compares the levels, and says also whether the program panics."""
        runs = {}
        for level in self.levels:
            verdict, runs[level] = self.run_once(script, level)
            if verdict.is_fault():
                return verdict, False
        if script.is_comparable and len({(run.status, run.output) for run in runs.values()}) > 1:
            return Verdict([script], Outcome.DIFFERS, self.levels[-1], first_difference(runs)), False
        panics = any(run.status == EXIT_PANIC for run in runs.values())
        return self.run_once(script, self.levels[-1], collects=True)[0], panics

    def memory_errors(self, scripts: list[Script], level: int) -> str:
        """Valgrind's report, which is empty if it has none."""
        run = execute(*VALGRIND, self.executable(level), *(str(script.seed) for script in scripts))
        if run.status in (0, EXIT_PANIC):
            return ""
        return re.sub(r"(?m)^==\d+== ", "", run.errors) or f"status {run.status}"

    def find_memory_errors(self, scripts: list[Script], level: int) -> Iterator[Verdict]:
        """Runs programs under Valgrind."""
        report = self.memory_errors(scripts, level) if scripts else ""
        if not report:
            return
        verdicts = [verdict for part in parts(scripts, report) for verdict in self.find_memory_errors(part, level)]
        yield from verdicts or [Verdict(scripts, Outcome.MISUSES_MEMORY, level, report[:LONGEST_REPORT])]

    def repeats(self, verdict: Verdict, script: Script) -> bool:
        """Whether a program by itself has that fault. It takes only the steps that can show it."""
        levels = self.levels if verdict.outcome is Outcome.DIFFERS else [verdict.level]
        status = next((status for level in levels if (status := self.compile([script], level).status)), 0)
        if status != 0 or verdict.outcome is Outcome.CRASHES_COMPILER:
            return status not in (0, EXIT_REFUSED) and verdict.outcome is Outcome.CRASHES_COMPILER
        if verdict.outcome is Outcome.DIFFERS:
            return self.run_natively(script)[0].outcome is Outcome.DIFFERS
        outcome = self.run_once(script, verdict.level, verdict.collects)[0].outcome
        if verdict.outcome is Outcome.MISUSES_MEMORY:
            return outcome is Outcome.PASSES and self.memory_errors([script], verdict.level) != ""
        return outcome is verdict.outcome
