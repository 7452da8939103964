#!/usr/bin/env python3
"""Measures how well `haft check` goes on past a syntax error.

Each mutant is a correct script with one token deleted or inserted, and a call of an unknown function planted on
another line. If that makes a syntax error, the ideal report has two errors: that one, and the unknown function.
"""

import argparse
import json
import random
import re
import subprocess
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

TOKEN = re.compile(
    r"""//[^\n]*|/\*.*?\*/|\#[^\n]*|(?P<token>"{3}.*?"{3}|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[\w.]*\d[\w.]*|\w+"""
    r"|!is\b|::|\+\+|--|&&|\|\||<<=?|\*\*=?|[-+*/%&|^=!<>]=|\S)",
    re.S,
)
INSERTED = '( ) [ ] { } ; , . : :: = + * < > @ & ? ! stray 1 "s" int void const if else for return class case'.split()
PLANTED = "plantedName"
SYNTAX_CODES = {"syntax", "directive", "encoding"}


@dataclass
class Error:
    line: int
    code: str
    message: str


class Crash(Exception):
    """The compiler ended other than by reporting."""


def check(haft: str, text: str, folder: Path) -> list[Error]:
    script = folder / "mutant.as"
    script.write_text(text)
    result = subprocess.run([haft, "check", "--diagnostics=json", str(script)], capture_output=True, text=True,
                            errors="replace", timeout=120, check=False)
    if result.returncode not in (0, 1):
        raise Crash(result.stderr[-500:])
    reports = [json.loads(line) for line in (result.stdout + result.stderr).splitlines()]
    return [Error(each["line"], each["code"], each["message"]) for each in reports if each["severity"] == "error"]


def plant(haft: str, text: str, folder: Path, chance: random.Random) -> str | None:
    """Adds a line that calls an unknown function, so that it is the script's only error."""
    places = [match.start() for match in re.finditer(r"(?<=[;{]\n) +(?!else|case|default|catch)[a-z]", text)]
    for place in chance.sample(places, min(3, len(places))):
        indent = text[place:].removesuffix(text[place:].lstrip(" "))
        planted = f"{text[:place]}{indent}{PLANTED}();\n{text[place:]}"
        errors = check(haft, planted, folder)
        if len(errors) == 1 and PLANTED in errors[0].message:
            return planted
    return None


def mutate(text: str, chance: random.Random) -> tuple[str, int, str]:
    """Gives the mutant, the line that changed, and what was done."""
    planted_at = text.index(PLANTED)
    planted = range(planted_at, planted_at + len(f"{PLANTED}();"))
    tokens = [match for match in TOKEN.finditer(text) if match["token"] and match.start() not in planted]
    token = chance.choice(tokens)
    before, after = text[:token.start()], text[token.end():]
    line = before.count("\n") + 1
    # A blank keeps tokens from joining, but must not change a line's indentation.
    gap = " " if before[-1:].strip() else ""
    if chance.random() < 0.5:
        return before + gap + after.removeprefix(" "), line, f"deleted {token[0]}"
    extra = chance.choice(INSERTED)
    return f"{before}{gap}{extra} {token[0]}{after}", line, f"inserted {extra} before {token[0]}"


def judge(errors: list[Error], change: str) -> list[str]:
    """What a mutant counts as. Once a declaration's name is deleted, its uses are true errors and no cascade."""
    others = [error for error in errors if PLANTED not in error.message]
    is_planted_found = len(others) < len(errors)
    deleted = re.compile(rf"[':]{re.escape(change.removeprefix('deleted '))}[':]")
    others = [error for error in others if not (error.code.startswith("unknown-") and deleted.search(error.message))]
    syntax_errors = sum(error.code in SYNTAX_CODES for error in others)
    if syntax_errors == 0:
        return []
    verdicts = ["with a syntax error"]
    if syntax_errors > 1:
        verdicts.append("with more syntax errors")
    if len(others) > 1:
        verdicts.append("with a cascade")
    if not is_planted_found:
        verdicts.append("with the planted name hidden")
    return verdicts


def try_mutant(arguments: argparse.Namespace, script: Path, text: str, folder: Path,
               chance: random.Random) -> list[str]:
    mutant, line, change = mutate(text, chance)
    try:
        errors = check(arguments.haft, mutant, folder)
        verdicts = judge(errors, change)
    except Crash as crash:
        errors, verdicts = [Error(line, "crash", str(crash))], ["with a syntax error", "crashed"]
    if len(verdicts) > 1 and (arguments.verbose or "crashed" in verdicts):
        print(f"{script}:{line}: {change}: {', '.join(verdicts[1:])}")
        print("    |", mutant.split("\n")[line - 1].strip())
        for error in [error for error in errors if PLANTED not in error.message][:3]:
            print(f"    {error.line}: {error.message} [{error.code}]")
    return verdicts


def measure(arguments: argparse.Namespace, folder: Path) -> Counter[str]:
    counts: Counter[str] = Counter()
    chance = random.Random(arguments.seed)
    scripts = sorted(each for path in arguments.paths for each in ([path] if path.is_file() else path.glob("*.as")))
    for script in chance.sample(scripts, min(arguments.scripts, len(scripts))):
        text = plant(arguments.haft, script.read_text(errors="replace"), folder, chance)
        if text is None:
            continue
        for _ in range(arguments.mutants):
            counts.update(try_mutant(arguments, script, text, folder, chance))
    return counts


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("haft")
    parser.add_argument("paths", type=Path, nargs="+", help="scripts or folders; scripts with errors are passed over")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--scripts", type=int, default=50, help="how many scripts to pick")
    parser.add_argument("--mutants", type=int, default=20, help="how many mutants to make of each")
    parser.add_argument("--tolerance", type=float, default=100, help="the percentage that may have each flaw")
    parser.add_argument("--verbose", action="store_true", help="show each mutant whose report is not ideal")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        counts = measure(arguments, Path(folder))
    total = counts.pop("with a syntax error", 0)
    print(f"{total} mutants with a syntax error")
    for verdict, count in sorted(counts.items()):
        print(f"{count} {verdict} ({100 * count / total:.1f}%)")
    is_tolerable = all(100 * count <= arguments.tolerance * total for count in counts.values())
    return 0 if total > 0 and is_tolerable and not counts["crashed"] else 1


if __name__ == "__main__":
    sys.exit(main())
