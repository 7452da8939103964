"""Writes the program of a seed, and joins programs into a module.

Each program uses a random subset of the features, with random weights and only a few types and globals. So it is
small, and yet its features meet on the same objects.
"""

import random
from dataclasses import dataclass, replace
from pathlib import Path

from features import FEATURES
from features.basics import INT, STRING
from model import Rule, Sort
from writer import Program, Scope, braced

SUPPORT = Path(__file__).with_name("support.as").read_text()
SCENE_SPACE = 5  # how many rules, other than leaves, the main function uses
DARING_SHARE = 0.6  # the programs that may break one rule of the language; see `Scope.dare`
FUEL = 30  # how often hooks and loops may run in one round
# Each program has its own dice and fuel, so that it does the same whichever others run in its process.
CHANCE = """\
bool flip() { dice = dice * 1664525 + 1013904223; return (dice & 0x10000) == 0; }
int fuel;
bool go() { return --fuel > 0 && flip(); }"""


@dataclass(frozen=True)
class Script:
    """A program. It does nothing unless its `reset` and `scene` are called, so many fit into one module."""

    seed: int
    text: str
    is_comparable: bool
    counts_frames: bool


def choose_rules(chooser: random.Random) -> dict[Sort, list[Rule]]:
    """The rules of some features, with some of them favoured."""
    rules: dict[Sort, list[Rule]] = {sort: [] for sort in Sort}
    for feature in FEATURES:
        if chooser.random() < feature.share:
            for rule in feature.rules:
                rules[rule.sort].append(replace(rule, weight=rule.weight * chooser.choice((0.5, 1, 1, 4))))
    return rules


def choose_types(scope: Scope) -> None:
    """Uses each rule for types once. They go in a random order, since a type is made of earlier ones."""
    program = scope.program
    program.types += [INT, STRING]
    rules = program.rules[Sort.TYPE]
    for rule in sorted(rules, key=lambda rule: program.random.expovariate(rule.weight)):
        types = rule.write(scope)
        assert isinstance(types, list)
        program.types += types


def write_reset(program: Program) -> str:
    """What runs before each round of the scene, and once more to leave values for the program's end to destroy."""
    resets = [f"{v.type.assignment(v.name, v.type.constant())};" for v in program.globals]
    return "void reset() " + braced("fuel = 0;", *resets, f"fuel = {FUEL};")


def indented(text: str) -> str:
    """Indents by the braces. No string holds one."""
    lines, depth = [], 0
    for line in text.split("\n"):
        lines.append("    " * (depth - line.startswith("}")) + line + "\n")
        depth += line.count("{") - line.count("}")
    return "".join(lines)


def generate(seed: int) -> Script:
    """The program of a seed."""
    chooser = random.Random(seed)
    program = Program(chooser, choose_rules(chooser), dares=int(chooser.random() < DARING_SHARE))
    scope = Scope(program)
    choose_types(scope)
    program.space = SCENE_SPACE
    lines = []
    while program.space > 0:
        lines.append(scope.statement())
    scene = f"void scene() {braced(*lines, *scope.last_uses())}"
    while program.unwritten:
        program.unwritten.pop()()
    parts = [f"uint dice = {seed};", CHANCE, *(f"{v.type.name} {v.name};" for v in program.globals),
             *map(str, program.declarations), scene, write_reset(program)]
    return Script(seed, indented("\n".join(parts)), program.is_comparable, program.counts_frames)


def namespace_of(script: Script) -> str:
    """A program as it stands in a module."""
    return f"namespace seed{script.seed} {{\n{script.text}}}\n"


def module_of(scripts: list[Script]) -> str:
    """A module that plays the programs whose seeds are its arguments, or without arguments all of them."""
    cases = "".join(f"    case {s.seed}: seed{s.seed}::reset(); if (plays) seed{s.seed}::scene(); break;\n"
                    for s in scripts)
    seeds = " ".join(str(script.seed) for script in scripts)
    return (f"{SUPPORT}{''.join(map(namespace_of, scripts))}Epilogue epilogue;\n"
            f"void step(int seed, bool plays) {{\n    switch (seed) {{\n{cases}    }}\n}}\n"
            f'void main() {{ play(getCommandLineArgs().isEmpty() ? "{seeds}".split(" ") : getCommandLineArgs()); }}\n')
