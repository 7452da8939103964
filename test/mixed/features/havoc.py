"""One function that may upset any place that the program uses.

A hook that calls it is nearly sure to free, in some round, the very memory that its caller holds on to. Programs
without it are for the optimizer, which dares more where a hook has few effects.
"""

from contextlib import suppress

from features.basics import Number
from model import Feature, Sort, Type, Unfit
from writer import Scope, braced

feature = Feature(share=0.6)

MOST_PLACES = 5


def write_havoc(scope: Scope) -> str:
    """Upsets one place for each call."""
    places = list(dict.fromkeys(pair for pair in scope.program.exposed if not isinstance(pair[0], Number)))
    lines = []
    for type_, place in scope.program.random.sample(places, min(len(places), MOST_PLACES)):
        with suppress(Unfit):
            lines.append(f"if (flip() && flip()) {braced(type_.upset(scope.leaves_only(), place), 'return;')}")
    return f"void havoc() {braced(*lines)}"


@feature.rule(Sort.TYPE, 1)
def declare(scope: Scope) -> list[Type]:
    """Adds no type, but the function, which is written when all other code has been."""
    program = scope.program
    program.unwritten.insert(0, lambda: program.declarations.append(write_havoc(Scope(program))))
    return []


@feature.rule(Sort.UPSET, 20, is_leaf=True)
def call_havoc(scope: Scope) -> str:
    """Calls it."""
    return "havoc();"
