"""Functions and methods. One is declared when a call wants it, with parameters for what the caller has at hand."""

from dataclasses import replace

from bodies import FUNCTION_SPACE, body, entry, write_later
from model import Feature, Parameter, Signature, Sort, Type, Variable, require
from writer import Scope

feature = Feature(share=1)

MOST_FUNCTIONS = 2


def define(scope: Scope, signature: Signature, *, is_hook: bool = False) -> None:
    """Declares a function, and perhaps an override. Its body may call only the functions that come after it."""
    scope.program.functions.append(signature)
    first_callee = len(scope.program.functions)
    result = signature.result.in_signature() if signature.result else "void"
    parameters = ", ".join(parameter.declaration for parameter in signature.parameters)
    head = f"{result} {'&' * signature.returns_reference}{signature.name}({parameters})"

    def write(top: Scope) -> str:
        return f"{head} {body(entry(replace(top, first_callee=first_callee), signature), is_hook=is_hook)}"
    record = signature.receiver.record if signature.receiver else None
    write_later(scope, record, FUNCTION_SPACE, write)
    if record and record.heir:
        write_later(scope, record.heir, FUNCTION_SPACE, write)


def new_signature(scope: Scope, result: Type | None, *given: Parameter) -> Signature:
    """A signature for a call from here. A region is passed along with whatever points into it."""
    parameters = list(given)
    for _ in range(scope.one_of(0, 1, 1, 2)):
        parameters.append(scope.draw(Sort.PARAMETER, scope.some_type(lambda t: t.region is not t), scope.fresh("p")))
    types = [parameter.variable.type for parameter in parameters] + ([result] if result else [])
    for region in dict.fromkeys(t.region for t in types if t.region):
        parameters.append(Parameter(f"region {region.name}", Variable(region.name, region, is_fixed=True),
                                    region.give))
    scope.program.random.shuffle(parameters)
    classes = [t for t in scope.program.types if t.record and not t.record.is_struct]
    receiver = scope.pick(classes) if classes and scope.chance(0.4) else None
    if receiver and receiver.is_handle:
        receiver = receiver.twin
    return Signature(result, False, parameters, receiver, scope.fresh("f"))


def call_of(scope: Scope, signature: Signature) -> str:
    """A call with new arguments."""
    receiver = signature.receiver
    if receiver and receiver not in scope.program.types:
        receiver = receiver.twin
    prefix = f"{scope.value(receiver)}." if receiver else ""
    return f"{prefix}{signature.name}({', '.join(parameter.argument(scope) for parameter in signature.parameters)})"


def call_new(scope: Scope, signature: Signature) -> str:
    """Calls a function that does not exist yet. It is defined only if the call can be written."""
    text = call_of(scope, signature)
    define(scope, signature)
    return text


def call(scope: Scope, result: Type | None, *, returns_reference: bool = False) -> str:
    """A call of an old or a new function."""
    known = [f for f in scope.program.functions[scope.first_callee:]
             if f.result is result and f.returns_reference == returns_reference]
    if known and scope.chance(0.6):
        return call_of(scope, scope.pick(known))
    require(len(scope.program.functions) < MOST_FUNCTIONS)
    return call_new(scope, replace(new_signature(scope, result), returns_reference=returns_reference))


@feature.rule(Sort.VALUE, 2)
def call_value(scope: Scope, type_: Type) -> str:
    """A function's result."""
    require(type_.is_copyable)
    return call(scope, type_)


@feature.rule(Sort.STATEMENT, 2)
def call_statement(scope: Scope) -> str:
    """A call for its effects."""
    return call(scope, None) + ";"


@feature.rule(Sort.PARAMETER, 3, is_leaf=True)
def by_value(scope: Scope, type_: Type, name: str) -> Parameter:
    """A copy, which the callee may keep."""
    require(type_.is_copyable)
    return Parameter(f"{type_.in_signature()} {name}", Variable(name, type_), type_.give)


@feature.rule(Sort.PARAMETER, 1, is_leaf=True)
def borrowed_by_nature(scope: Scope, type_: Type, name: str) -> Parameter:
    """A resource, a task group or the like."""
    require(not type_.is_copyable)
    return Parameter(f"{type_.name} {name}", Variable(name, type_, is_fixed=True), lambda caller: caller.value(type_))


@feature.rule(Sort.PARAMETER, 4, is_leaf=True)
def by_reference(scope: Scope, type_: Type, name: str) -> Parameter:
    """A reference, which the callee's upsets must not leave dangling."""
    require(type_.is_storable)
    if type_.is_object and scope.chance(0.6):
        return Parameter(f"{type_.name} &inout {name}", Variable(name, type_), type_.give)
    if scope.chance(0.3):
        return Parameter(f"{type_.name} &out {name}", Variable(name, type_), lambda caller: caller.place(type_))
    return Parameter(f"const {type_.name} &in {name}", Variable(name, type_, is_const=True), type_.give)
