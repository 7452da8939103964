"""Regions, structs, region handles and slices.

Each region has types of its own, so the general rules never mix two regions. A function that is given something of a
region also gets the region, under the same name.
"""

from features.basics import INT
from features.borrows import end_loans
from features.records import field_of, new_record
from model import Feature, Parameter, Record, Sort, Type, Unfit, Variable, require
from writer import Scope, braced

feature = Feature(share=0.3)


class Struct(Type):
    """A struct that is an ordinary value."""

    fits_region = True

    def constant(self) -> str:
        return f"{self.name}()"

    def digest(self, value: str) -> str:
        return f"{value}.n"


class InRegion(Type):
    """A region, or something that points into one."""

    is_storable = False
    is_borrowed = True


class Region(InRegion):
    """The type of one region variable, whose name it has."""

    is_copyable = False

    def __init__(self, name: str, struct: str, record: Record, element: Type) -> None:
        super().__init__(name)
        self.region = self
        self.node = Node(self, struct, record)
        self.link = Link(self, struct)
        self.slice = Slice(self, element)

    def give(self, scope: Scope) -> str:
        return scope.with_borrows().variable(lambda v: v.type is self).name


class Node(InRegion):
    """A region handle that is never null."""

    def __init__(self, region: Region, struct: str, record: Record) -> None:
        super().__init__(f"nonnull &{struct}")
        self.home = self.region = region
        self.struct, self.record = struct, record

    def in_signature(self) -> str:
        return f"nonnull &{self.home.name}.{self.struct}"

    def create(self, scope: Scope) -> str:
        return f"alloc<{self.struct}>({self.home.give(scope)})"

    def digest(self, value: str) -> str:
        return f"{value}.n"


class Link(InRegion):
    """A region handle that may be null."""

    def __init__(self, region: Region, struct: str) -> None:
        super().__init__(f"&{struct}")
        self.home = self.region = region
        self.struct = struct

    def in_signature(self) -> str:
        return f"&{self.home.name}.{self.struct}"

    def create(self, scope: Scope) -> str:
        return scope.value(self.home.node)

    def digest(self, value: str) -> str:
        return f"peek{self.struct}({value})"


class Slice(InRegion):
    """A slice of three elements."""

    def __init__(self, region: Region, element: Type) -> None:
        super().__init__(f"slice<{element.name}>")
        self.home = self.region = region
        self.item = self.element = element

    def in_signature(self) -> str:
        return f"{self.home.name}.{self.name}"

    def create(self, scope: Scope) -> str:
        if scope.chance(0.2):
            return f"alloc<{self.item.name}>({self.home.give(scope)}, 5).sub(2, 3)"
        return f"alloc<{self.item.name}>({self.home.give(scope)}, 3)"

    def digest(self, value: str) -> str:
        require(not self.item.is_handle)
        return self.item.digest(f"{value}[2]")


@feature.rule(Sort.TYPE, 2)
def new_struct(scope: Scope) -> list[Type]:
    """At times a struct that is a value."""
    if scope.chance(0.6):
        return []
    type_ = Struct(scope.fresh("V"))
    type_.record = new_record(scope, f"struct {type_.name}", is_struct=True)
    return [type_]


def new_region(scope: Scope) -> Region:
    """A region, with a struct that can link to its like."""
    struct = scope.fresh("S")
    record = new_record(scope, f"struct {struct}", is_struct=True)
    record.members.append(f"&{struct} next;")
    scope.program.declarations.append(f"int peek{struct}(&{struct} s) {{ return s ? s.n : 0; }}")
    region = Region(scope.fresh("r"), struct, record, scope.some_type(lambda t: t.fits_region))
    record.fields.append(Variable("next", region.link))
    return region


@feature.rule(Sort.OPENING, 4)
def region_declaration(scope: Scope) -> str:
    """A region and a first variable in it. A counted handle in there runs its destructor when the region ends."""
    region = new_region(scope)
    lines = [f"region {scope.declare(Variable(region.name, region))};"]
    type_ = scope.one_of(region.node, region.node, region.link, region.slice)
    value = type_.create(scope)
    lines.append(f"{type_.name} {scope.declare(Variable(scope.fresh('v'), type_))} = {value};")
    if scope.chance(0.6):
        assert region.node.record
        held = scope.some_type(lambda t: t.fits_region and t is not INT)
        place = f"{scope.value(region.node)}.{field_of(scope, region.node.record, held)}"
        lines.append(held.assignment(place, held.give(scope)) + ";")
    return "\n".join(lines)


def some_region(scope: Scope) -> Region:
    """The region of something in scope."""
    region = scope.variable(lambda v: v.type.region).type.region
    assert isinstance(region, Region)
    return region


@feature.rule(Sort.STATEMENT, 2)
def region_variable(scope: Scope) -> str:
    """A handle or a slice, which may start empty."""
    region = some_region(scope)
    type_ = scope.one_of(region.node, region.link, region.link, region.slice)
    value = "null" if type_ is region.link and scope.chance(0.5) else scope.value(type_)
    return f"{type_.name} {scope.declare(Variable(scope.fresh('v'), type_))} = {value};"


@feature.rule(Sort.STATEMENT, 1.5)
def null_test(scope: Scope) -> str:
    """Uses a handle that has been found not to be null."""
    region = some_region(scope)
    tested = Variable(scope.fresh("t"), region.node, is_fixed=True)
    return braced(f"{region.link.name} {tested.name} = {scope.value(region.link)};",
                  f"if ({tested.name}) {scope.block(tested)}")


@feature.rule(Sort.STATEMENT, 4, is_leaf=True)
def destroy(scope: Scope) -> str:
    """Ends a region early. One that is a parameter or a capture is fixed."""
    variable = scope.pick([v for v in scope.variables[scope.first_own:]
                           if isinstance(v.type, Region) and not (v.is_gone or v.is_fixed)])
    end_loans(scope, variable)
    return f"destroy({variable.name});"


@feature.rule(Sort.PARAMETER, 4, is_leaf=True)
def capability(scope: Scope, type_: Type, name: str) -> Parameter:
    """The right to read a struct."""
    if not isinstance(type_, Node):
        raise Unfit
    return Parameter(f"read {type_.struct} {name}", Variable(name, type_, is_const=True),
                     lambda caller: f"read {caller.variable(lambda v: v.type is type_ and not v.is_const).name}")
