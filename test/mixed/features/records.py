"""The fields of classes, structs and resources. A record gains a field when some code wants a place of that type."""

from features.basics import INT
from model import Feature, Record, Sort, Type, Variable, require
from writer import Scope

feature = Feature(share=1)

MOST_FIELDS = 3
DEEPEST_PATH = 2


def new_record(scope: Scope, head: str, *, is_struct: bool = False) -> Record:
    """Declares a record. Its first field is the number `n`."""
    record = Record(head, is_struct, [Variable("n", INT, is_local=False)], ["int n;" if is_struct else "int n = 3;"])
    scope.program.declarations.append(record)
    return record


def add_field(scope: Scope, record: Record, type_: Type) -> Variable:
    """A new field. It starts with a value only if its type is older than the record, or construction would not end."""
    types = scope.program.types
    require(len(record.fields) < MOST_FIELDS and type_.is_storable and type_ in types)
    is_older = all(t.record is not record for t in types[:types.index(type_) + 1])
    require(is_older or (type_.is_handle and scope.chance(0.3)))
    require(type_.fits_region or not record.is_struct)
    field = Variable(scope.fresh("m"), type_, is_local=False)
    start = f" = {type_.constant()}" if is_older and not record.is_struct else ""
    record.fields.append(field)
    record.members.insert(0, f"{type_.name} {field.name}{start};")
    return field


def field_of(scope: Scope, record: Record, type_: Type) -> str:
    """The name of a field of that type."""
    fields = [field for field in record.fields if field.type is type_]
    return (scope.pick(fields) if fields else add_field(scope, record, type_)).name


@feature.rule(Sort.PLACE, 5, is_leaf=True)
def member(scope: Scope, type_: Type) -> str:
    """A field of any record."""
    require(scope.expression_depth <= DEEPEST_PATH)
    owner = scope.some_type(lambda t: t.record)
    assert owner.record
    is_value = owner.record.is_struct and not owner.region
    holder = scope.place(owner) if is_value else scope.value(owner)
    return f"{holder}.{field_of(scope, owner.record, type_)}"


@feature.rule(Sort.PLACE, 8, is_leaf=True)
def element(scope: Scope, type_: Type) -> str:
    """An element of an array or a slice."""
    require(scope.expression_depth <= DEEPEST_PATH)
    container = scope.some_type(lambda t: t.element is type_)
    index = f"{scope.value(INT)} & 1" if scope.chance(0.15) else container.index(scope)
    return f"{scope.value(container)}[{index}]"
