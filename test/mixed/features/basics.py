"""What every program has: numbers, strings, variables, assignments, branches and ways out."""

from dataclasses import replace

from bodies import return_statement
from model import Feature, Sort, Type, Unfit, Variable, require
from writer import Scope, braced

feature = Feature(share=1)


class Number(Type):
    """An integer."""

    is_data = fits_region = True

    def constant(self) -> str:
        return f"{self.name}(1)"

    def create(self, scope: Scope) -> str:
        digit = str(scope.pick(range(10)))
        return digit if self is INT else f"{self.name}({digit})"

    def digest(self, value: str) -> str:
        return value if self is INT else f"int({value})"


class String(Type):
    """A string. Those that are made at run time have a buffer, which can be freed too early."""

    is_data = fits_region = True

    def constant(self) -> str:
        return "text(0)"

    def create(self, scope: Scope) -> str:
        return f"text({INT.create(scope)})"

    def digest(self, value: str) -> str:
        return f"weigh({value})"


class Handle(Type):
    """`T@`, for a class or a container `T`."""

    is_handle = fits_region = True

    def __init__(self, target: Type) -> None:
        super().__init__(f"{target.name}@")
        self.target = self.twin = target
        self.record, self.element = target.record, target.element
        target.twin = self

    def constant(self) -> str:
        return self.target.constant()

    def create(self, scope: Scope) -> str:
        return self.target.create(scope)

    def digest(self, value: str) -> str:
        return self.target.digest(value)

    def upset(self, scope: Scope, place: str) -> str:
        return super().upset(scope, place) if scope.chance(0.6) else self.target.upset(scope, place)


INT, BYTE, STRING = Number("int"), Number("uint8"), String("string")


def condition(scope: Scope) -> str:
    """A `bool` that the compiler cannot foresee."""
    if scope.chance(0.8):
        return "flip()"
    return f"({scope.value(INT)} & 1) == 0" + scope.one_of("", "", " && flip()", " || flip()")


def assignment(scope: Scope, type_: Type) -> str:
    """An expression that stores a value somewhere."""
    require(type_.is_copyable)
    return type_.assignment(scope.place(type_), type_.give(scope))


@feature.rule(Sort.PLACE, 3, is_leaf=True)
def variable_place(scope: Scope, type_: Type) -> str:
    """A variable, or a global that is declared for the purpose."""
    try:
        if any(v.type is type_ and v.is_fixed and v.is_local for v in scope.variables) and scope.dare():
            return scope.variable(lambda v: v.type is type_ and v.is_fixed and v.is_local).name
        return scope.variable(lambda v: v.type is type_ and not v.is_fixed and not v.is_const).name
    except Unfit:
        require(type_.is_storable)
    scope.program.globals.append(Variable(scope.fresh("g"), type_, is_local=False))
    return scope.program.globals[-1].name


@feature.rule(Sort.VALUE, 4, is_leaf=True)
def variable_value(scope: Scope, type_: Type) -> str:
    """A variable."""
    variable = scope.variable(lambda v: v.type in (type_, type_.twin) and not v.is_const)
    return scope.expose(variable.type, variable.name)


@feature.rule(Sort.VALUE, 5, is_leaf=True)
def place_value(scope: Scope, type_: Type) -> str:
    """What a place holds."""
    is_twin = type_.twin in scope.program.types and scope.chance(0.3)
    actual = type_.twin if is_twin and type_.twin else type_
    return scope.expose(actual, scope.draw(Sort.PLACE, actual))


@feature.rule(Sort.VALUE, 2, is_leaf=True)
def new_value(scope: Scope, type_: Type) -> str:
    """A literal, or a temporary."""
    return type_.create(scope)


@feature.rule(Sort.VALUE, 5)
def digest(scope: Scope, type_: Type) -> str:
    """A number that is read from a value of any type."""
    require(type_ is INT)
    source = scope.some_type(lambda t: t is not INT)
    return source.digest(scope.value(source))


@feature.rule(Sort.VALUE, 2)
def operation(scope: Scope, type_: Type) -> str:
    """Two operands, of which the first must survive the second. A string is cut, or a loop could double it."""
    require(type_ in (INT, STRING))
    total = f"({scope.value(type_)} + {scope.value(scope.one_of(type_, INT))})"
    return total if type_ is INT else f"{total}.substr(1, 30)"


@feature.rule(Sort.VALUE, 0.7)
def assigned_value(scope: Scope, type_: Type) -> str:
    """An assignment inside an expression."""
    require(type_.is_data or type_.is_handle)
    return f"({assignment(scope, type_)})"


@feature.rule(Sort.PLACE, 12, is_leaf=True)
def byte_of_string(scope: Scope, type_: Type) -> str:
    """A byte of a string, which may be a temporary."""
    require(type_ is BYTE)
    return f"{scope.place(STRING) if scope.chance(0.6) else STRING.create(scope)}[0]"


@feature.rule(Sort.STATEMENT, 10)
def opening(scope: Scope) -> str:
    """Starts something that lasts to the end of the block."""
    return str(scope.draw(Sort.OPENING))


@feature.rule(Sort.OPENING, 4)
def declaration(scope: Scope) -> str:
    """A local variable."""
    type_ = scope.some_type(lambda t: t.is_copyable and t is not INT)
    value = type_.give(scope)
    return type_.declaration(scope.declare(Variable(scope.fresh("v"), type_)), value)


@feature.rule(Sort.STATEMENT, 4)
def store(scope: Scope) -> str:
    """An assignment."""
    return assignment(scope, BYTE if scope.chance(0.2) else scope.some_type()) + ";"


@feature.rule(Sort.STATEMENT, 1.5)
def update(scope: Scope) -> str:
    """A compound assignment."""
    return f"{scope.place(scope.one_of(INT, INT, STRING))} += {scope.value(INT)};"


@feature.rule(Sort.STATEMENT, 2, is_leaf=True)
def output(scope: Scope) -> str:
    """Prints a number."""
    return f"note({scope.value(INT)});"


@feature.rule(Sort.STATEMENT, 3, is_leaf=True)
def any_upset(scope: Scope) -> str:
    """What a hook would do."""
    return str(scope.draw(Sort.UPSET))


@feature.rule(Sort.UPSET, 7, is_leaf=True)
def upset_exposed(scope: Scope) -> str:
    """Upsets a place that other code uses."""
    type_, place = scope.pick([(t, place) for t, place in scope.program.exposed if not isinstance(t, Number)])
    return type_.upset(scope, place)


@feature.rule(Sort.UPSET, 2, is_leaf=True)
def upset_variable(scope: Scope) -> str:
    """Upsets a variable, or a field of `this`."""
    variable = scope.variable(lambda v: not (v.is_fixed or v.is_const or isinstance(v.type, Number)))
    return variable.type.upset(scope, variable.name)


@feature.rule(Sort.UPSET, 0.5, is_leaf=True)
def upset_place(scope: Scope) -> str:
    """Upsets any place."""
    type_ = scope.some_type(lambda t: t.is_storable and not isinstance(t, Number))
    return type_.upset(scope, scope.place(type_))


@feature.rule(Sort.STATEMENT, 1)
def branch(scope: Scope) -> str:
    """An `if`, or a plain block."""
    if scope.chance(0.3):
        return scope.block()
    return f"if ({condition(scope)}) {scope.block()}" + (f" else {scope.block()}" if scope.chance(0.3) else "")


@feature.rule(Sort.STATEMENT, 0.3)
def switch(scope: Scope) -> str:
    """A `switch` whose first case may fall through."""
    inner = replace(scope, can_break=False)
    cases = [f"case 0: {inner.block()}{scope.one_of('', ' break;')}", f"default: {inner.block()}"]
    return f"switch ({scope.value(INT)} & 1) {braced(*cases)}"


@feature.rule(Sort.STATEMENT, 1.5)
def jump(scope: Scope) -> str:
    """An early way out."""
    if scope.can_break and scope.chance(0.6):
        return f"if (flip()) {scope.one_of('break', 'continue')};"
    require(scope.can_return and scope.block_depth > 0)
    return f"if (flip()) {return_statement(scope)}"
