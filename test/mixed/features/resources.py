"""Linear resources and affine values. Their finalizers and destructors are hooks."""

from contextlib import suppress
from dataclasses import replace

from bodies import add_hook
from features.basics import INT
from features.borrows import end_loans
from features.closures import closure, new_funcdef
from features.functions import MOST_FUNCTIONS, call, call_new, new_signature
from features.records import new_record
from model import Feature, Parameter, Signature, Sort, Type, Unfit, Variable, require
from writer import Scope, braced

feature = Feature(share=0.35)


class Resource(Type):
    """A resource class or an affine class. As a value it is lent; `give` hands over a new one."""

    is_storable = is_copyable = False
    is_borrowed = True

    def __init__(self, name: str, is_affine: bool, part: "Resource | None") -> None:
        super().__init__(name)
        self.is_affine, self.part = is_affine, part

    def give(self, scope: Scope) -> str:
        if scope.program.space > 0 and scope.chance(0.15):
            scope.program.space -= 1
            with suppress(Unfit):
                return call(scope.deeper(), self)
        return f"{self.name}()"

    def digest(self, value: str) -> str:
        return self.part.digest(f"{value}.part") if self.part else f"weigh({value}.label)"

    def upset(self, scope: Scope, place: str) -> str:
        require(self.is_affine)
        return f"{place} = {self.give(scope)};"


class Once(Type):
    """A `once` parameter, which only its ending uses."""

    is_storable = is_copyable = False


def new_resource(scope: Scope, part: Resource | None) -> Resource:
    """Declares a class, which may have another as a field."""
    type_ = Resource(scope.fresh("R"), (part is None or part.is_affine) and scope.chance(0.6), part)
    record = type_.record = new_record(scope, f"{'affine' if type_.is_affine else 'resource'} class {type_.name}")
    # The label's buffer lets the memory checks see a value that is dropped twice, or never.
    record.members.append(f"{part.name} part;" if part else "string label = text(0);")
    if part and part.is_affine:
        record.members.append(f"void renew() {{ part = {part.name}(); }}")
    if part:
        record.fields.append(Variable("part", part, is_local=False, is_fixed=not part.is_affine))
    signature = Signature(receiver=type_)
    add_hook(scope, record, "void close() finalizing", signature, "part.close();" if part else None)
    if scope.chance(0.6):
        add_hook(scope, record, f"~{type_.name}()", signature)
    return type_


@feature.rule(Sort.TYPE, 0.7)
def resource_types(scope: Scope) -> list[Type]:
    """One class, or two of which the second holds the first."""
    first = new_resource(scope, None)
    return [first, new_resource(scope, first)] if scope.chance(0.4) else [first]


def some_resource(scope: Scope) -> Resource:
    """The type of a resource."""
    type_ = scope.some_type(lambda t: isinstance(t, Resource))
    assert isinstance(type_, Resource)
    return type_


def owned(name: str, type_: Type) -> Variable:
    """A variable that its scope must consume."""
    def ending(scope: Scope) -> str:
        variable = next(v for v in scope.variables if v.name == name)
        end_loans(scope, variable)
        scope.program.space = max(scope.program.space, 1)
        return str(scope.draw(Sort.ENDING, variable))
    return Variable(name, type_, is_fixed=True, ending=ending)


@feature.rule(Sort.OPENING, 4)
def acquisition(scope: Scope) -> str:
    """Makes a value, uses it and consumes it. An affine one may instead be left to its scope."""
    type_, name = some_resource(scope), scope.fresh("o")
    first = f"{type_.name} {name} = {type_.give(scope)};"
    if type_.is_affine and scope.chance(0.4):
        scope.declare(Variable(name, type_))
        return first
    variable = owned(name, type_)
    assert variable.ending
    inner = replace(scope.inner(variable), can_return=type_.is_affine and scope.can_return, can_break=False)
    uses = inner.statements(1) if scope.chance(0.2) else [inner.block()]
    return braced(first, *uses, variable.ending(inner), *inner.last_uses())


@feature.rule(Sort.OPENING, 3)
def scoped_acquisition(scope: Scope) -> str:
    """`try (...)`, for a block or for the rest of the scope."""
    type_ = some_resource(scope)
    variable = Variable(scope.fresh("o"), type_, is_fixed=True)
    head = f"try ({type_.give(scope)} as {variable.name})"
    if scope.chance(0.5):
        scope.declare(variable)
        return head + ";"
    return f"{head} {scope.block(variable)}{scope.one_of('', ' catch { caught(); }')}"


@feature.rule(Sort.UPSET, 12, is_leaf=True)
def renew(scope: Scope) -> str:
    """Overwrites an affine field, which drops the old value while others may be using the holder."""
    holder = scope.variable(lambda v: isinstance(v.type, Resource) and v.type.part and v.type.part.is_affine
                            and v.is_local and not v.is_const)
    return f"{holder.name}.renew();"


@feature.rule(Sort.OPENING, 3)
def view(scope: Scope) -> str:
    """A value with a `borrow` field, which its destructor reads."""
    source, name = scope.variable(lambda v: isinstance(v.type, Resource) and v.is_local), scope.fresh("View")
    members = [f"borrow {source.type.name} source;", f"{name}({source.type.name} lent) {{ source = lent; }}",
               f"~{name}() {{ note({source.type.digest('source')}); }}"]
    scope.program.declarations.append(f"affine class {name} {braced(*members)}")
    return f"{name} {scope.fresh('w')}({source.name});"


@feature.rule(Sort.ENDING, 2, is_leaf=True)
def finalize(scope: Scope, variable: Variable) -> str:
    """Calls the finalizer."""
    return f"{variable.name}.close();"


@feature.rule(Sort.ENDING, 2)
def pass_on(scope: Scope, variable: Variable) -> str:
    """Gives the value to a `consume` parameter."""
    require(len(scope.program.functions) <= MOST_FUNCTIONS)
    name = scope.fresh("p")
    parameter = Parameter(f"consume {variable.type.name} {name}", owned(name, variable.type), variable.type.give)
    signature = new_signature(scope, None, parameter)
    # Only this call passes the variable. Later calls of the function pass a new value.
    parameter.argument = lambda _: variable.name
    text = call_new(scope, signature)
    parameter.argument = variable.type.give
    return text + ";"


@feature.rule(Sort.ENDING, 1.5)
def pass_in_closure(scope: Scope, variable: Variable) -> str:
    """Moves the value into a closure for a `once` parameter."""
    require(len(scope.program.functions) <= MOST_FUNCTIONS)
    type_, name = new_funcdef(scope), scope.fresh("p")
    action = Variable(name, Once(type_.name), is_const=True, is_local=False, ending=lambda _: f"note({name}());")
    parameter = Parameter(f"once {type_.name} {name}", action,
                          lambda caller: closure(caller, Signature(INT), moved=variable))
    text = call_new(scope, new_signature(scope, None, parameter))
    parameter.argument = lambda caller: closure(caller, Signature(INT))
    return text + ";"
