"""Throwing and catching, and code that runs when the stack is nearly full."""

from bodies import FUNCTION_SPACE, hook_statements, write_later
from model import Feature, Sort
from writer import Scope, braced

feature = Feature(share=0.5)
full_stack = Feature(share=0.04)


@feature.rule(Sort.STATEMENT, 3)
def attempt(scope: Scope) -> str:
    """A `try` and its `catch`."""
    return f"try {scope.block()} catch {scope.block() if scope.chance(0.4) else '{ caught(); }'}"


@feature.rule(Sort.UPSET, 1.5, is_leaf=True)
def throw(scope: Scope) -> str:
    """Raises at times."""
    return f'if ({scope.one_of("flip()", "flip() && flip()")}) throw("thrown");'


@full_stack.rule(Sort.UPSET, 4)
def dive(scope: Scope) -> str:
    """Recurses until the stack overflows, and runs statements down there. What fits depends on the level."""
    name = scope.fresh("dive")
    scope.program.is_comparable = False
    write_later(scope, None, FUNCTION_SPACE,
                lambda top: f"void {name}() " + braced(f"try {{ {name}(); }} catch {{ {hook_statements(top)} }}"))
    return f"{name}();"
