"""`borrow` and `inplace` parameters, and `local` variables that hold borrows."""

from features.arrays import Array
from features.records import field_of
from model import Feature, Parameter, Sort, Type, Unfit, Variable, require
from writer import Scope

feature = Feature(share=0.4)


@feature.rule(Sort.PARAMETER, 8, is_leaf=True)
def borrowed(scope: Scope, type_: Type, name: str) -> Parameter:
    """A handle that the callee promises not to keep."""
    require(type_.is_handle)
    return Parameter(f"{'borrow' if scope.chance(0.9) else 'inplace'} {type_.name} {name}",
                     Variable(name, type_, is_borrowed=True), lambda caller: caller.with_borrows().value(type_))


def lend_to(scope: Scope, variable: Variable) -> str:
    """Stores a handle in a `local` variable or its object. It may borrow from what is declared before the variable."""
    lenders, type_ = scope.with_borrows(scope.variables.index(variable)), variable.type
    if type_.is_handle:
        return f"@{variable.name} = {lenders.value(type_)};"
    if isinstance(type_, Array):
        return f"{variable.name}.insertAt(0, {lenders.value(type_.item)});"
    if type_.record is None:
        raise Unfit
    handle = scope.some_type(lambda t: t.is_handle)
    return f"@{variable.name}.{field_of(scope, type_.record, handle)} = {lenders.value(handle)};"


@feature.rule(Sort.OPENING, 3)
def local_declaration(scope: Scope) -> str:
    """A `local` variable, with a first borrow in it."""
    type_ = scope.some_type(lambda t: t.is_handle or t.is_object)
    if type_.twin and type_.is_handle and scope.chance(0.5):
        type_ = type_.twin
    variable = Variable(scope.fresh("l"), type_, is_borrowed=True, takes_borrows=True)
    if type_.is_handle:
        value = scope.value(type_)
        return f"local {type_.name} {scope.declare(variable)} = {value};"
    return f"local {type_.name} {scope.declare(variable)};\n{lend_to(scope, variable)}"


@feature.rule(Sort.STATEMENT, 1.5)
def lend(scope: Scope) -> str:
    """A further borrow for a `local` variable."""
    return lend_to(scope, scope.variable(lambda v: v.takes_borrows and not v.is_fixed))


def end_loans(scope: Scope, lender: Variable) -> None:
    """Marks a variable as gone, with the later ones that may borrow from it."""
    lender.is_gone = True
    for variable in scope.variables[scope.variables.index(lender):]:
        variable.is_gone |= variable.is_borrowed and variable.ending is None
