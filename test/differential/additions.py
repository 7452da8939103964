"""Statements that use what AngelScript added between 2.35.1 and 2.38."""

from collections.abc import Callable

from expressions import Expressions
from scope import Scope, Variable, indent

# The arms of a `?:` whose conversions cost differently, so that one of them decides the type.
MIXED_ARMS = (("int", "uint"), ("int", "float"), ("int", "int64"), ("float", "double"), ("int8", "int"),
              ("uint8", "uint"), ("int64", "double"), ("uint", "uint64"), ("int16", "uint64"), ("uint16", "float"))
FORMATS = ("{}", "{} and {}", "{{{}}}", "a}b{}", "{x}{}", "no value", "{}{}{}")
SCANNED = ("12 34 word", "  -7 2.5 rest", "1x", "0 1 2", "+5 1e2 z")
PATTERNS = ("b+", "[[:digit:]]+", "^a", "(.)\\\\1", "e.*?t", "x*", ",$")


def braced(*lines: str) -> str:
    """A block of the lines."""
    return "{\n" + indent("\n".join(lines)) + "\n}"


class Additions:
    """Makes statements in one scope. `body` writes a nested block, as `Statements.body` does."""

    def __init__(self, scope: Scope, body: Callable[..., str]) -> None:
        self.scope, self.program, self.body = scope, scope.program, body
        self.make = Expressions(scope)

    def any(self, nests: bool) -> str:
        """A statement of any kind."""
        return self.scope.first_of(
            (4 * nests, self.foreach), (1, self.foreach_entry), (1, self.using), (3, self.mixed_choice),
            (1, self.chosen_object), (2, self.format), (1, self.scan), (1, self.regex), (1, self.overloads),
            (1, self.lambda_with_references), (1, self.containers), (4 * bool(self.program.records), self.record))

    def foreach(self) -> str:
        """A `foreach`, in a block of its own because the interpreter keeps the container to the block's end."""
        scope, make = self.scope, self.make
        item, index = self.program.fresh("e"), self.program.fresh("i")
        number, position = Variable(item, "int", is_writable=False), Variable(index, "uint", is_writable=False)
        head, variables = self.program.random.choice([
            (f"{scope.one_of('auto', 'int', 'const int')} {item} : array<int> = {{1, {make.int32(1)}}}", [number]),
            (f"int {item}, {scope.one_of('auto', 'uint')} {index} : cells", [number, position]),
            (f"double {item} : table[{make.index(1)}]", [Variable(item, "double")]),
            (f"{scope.one_of('auto', 'Leaf@')} {item} : leaves", [Variable(item, "Leaf@")]),
            (f"auto {item} : Range({make.int32(1)}, 2)", [number]),
            (f"auto {item}, auto {index} : Range({make.int32(1)}, 2)",
             [Variable(item, "int64"), Variable(index, "string")]),
            (f"int {item} : Chain(2)", [number])])
        return braced(f"foreach ({head}) {self.body(*variables, rounds=2)}")

    def foreach_entry(self) -> str:
        """A sum over a dictionary, which does not depend on the order of its keys."""
        name, make = self.program.fresh("d"), self.make
        return braced(f'dictionary {name} = {{{{"a", int64({make.integer(1)})}}, {{"bc", int64({make.small()})}}}};',
                      f"int64 {name}n = 0;",
                      f"foreach (auto value, auto key : {name}) {name}n += int64(value) * key.length();",
                      f'show("" + {name}n);')

    def using(self) -> str:
        """Names from a namespace that is opened for the rest of a block, and from those that it opens."""
        make = self.make
        return braced(f"using namespace {self.scope.one_of('extras', 'nearby')};",
                      f"show(kind({make.int32(1)}) + kind(double({make.real(1)})) + level + Left);",
                      f'show("" + bump({make.int32(1)}) + nearby::reach({make.int32(1)}));')

    def mixed_choice(self) -> str:
        """A `?:` with arms of two types. The division shows which it has."""
        arms = [str(self.scope.find([type_])) for type_ in self.program.random.choice(MIXED_ARMS)]
        self.program.random.shuffle(arms)
        return f"show(real(({self.make.truth(1)} ? {arms[0]} : {arms[1]}) / 4));"

    def chosen_object(self) -> str:
        """A `?:` of objects gives a handle to one of them, and no copy."""
        name, scope = self.program.fresh("c"), self.scope
        first, second = scope.find(["Leaf", "Leaf@"], writable=True), scope.find(["Leaf", "Leaf@"], writable=True)
        arms = scope.one_of(f"{first} : {second}", f"{first} : {second}", f"null : {scope.find(['Leaf@'])}")
        return braced(f"Leaf@ {name} = {self.make.truth(1)} ? {arms};",
                      f'if ({name} !is null) show("" + ++{name}.value + {name}.id + ({name} is {first}));')

    def format(self) -> str:
        """`format`, with too few values only in a program that may raise."""
        make, text = self.make, self.scope.one_of(*FORMATS)
        count = self.program.random.randint(1, 3) if self.program.raises else 3
        makers: list[Callable[[int], str]] = [make.varying, make.truth, make.text, make.tone,
                                              lambda _: f"{make.small()} / 8.0"]
        values = [self.program.random.choice(makers)(1) for _ in range(count)]
        return f'show(format("{text}", {", ".join(values)}));'

    def scan(self) -> str:
        """`scan`. What it leaves in the variables after a failure is not specified, so those are not shown."""
        name, scope = self.program.fresh("s"), self.scope
        types = [scope.one_of("int", "int64", "int16", "uint", "bool"), scope.one_of("int", "double", "float", "uint8"),
                 "string"]
        names = [f"{name}_{position}" for position in range(len(types))]
        text = scope.one_of(f'"{scope.one_of(*SCANNED)}"', self.make.text(1))
        return braced(*(f"{type_} {variable};" for type_, variable in zip(types, names)),
                      f"uint {name} = scan({text}, {', '.join(names)});", f'show("" + {name});',
                      *(f'if ({name} > {position}) show("" + {variable});' for position, variable in enumerate(names)))

    def regex(self) -> str:
        """`regexFind`."""
        name, make = self.program.fresh("r"), self.make
        call = f'({make.text(1)}).regexFind("{self.scope.one_of(*PATTERNS)}", {make.index(1)}, {name})'
        return braced(f"uint {name} = 9;", f'show("" + {call});', f'show("" + {name});')

    def overloads(self) -> str:
        """Calls that were ties, and a function that returns only from its `switch`."""
        name, scope = self.program.fresh("c"), self.scope
        return braced(f"const Leaf@ {name} = {scope.find(['Leaf@'])};",
                      f"show(width({scope.find(['int'])}) + constness({name}) + constness({scope.find(['Leaf@'])}));",
                      f'show("" + sign({self.make.int32(1)}));')

    def lambda_with_references(self) -> str:
        """A lambda with typed parameters, of which one has no name."""
        name, make = self.program.fresh("l"), self.make
        first, use = self.program.random.choice([("const string &in", ""), ("const string &in s", " + s.length()")])
        return braced(f"Fill@ {name} = function({first}, int &out n, Leaf &inout o) {{ n = ++o.value{use}; }};",
                      f"Leaf {name}o({make.int32(1)});", f"{name}({make.text(1)}, {make.place(1)}, {name}o);",
                      f'show("" + {name}o.value);')

    def containers(self) -> str:
        """Arrays of const handles and of wide numbers, and an assignment to a temporary."""
        name, make = self.program.fresh("a"), self.make
        wide = ", ".join(f"int64({make.integer(1)})" for _ in range(3))
        return self.scope.one_of(
            braced(f"array<const Leaf@> {name} = {{{self.scope.find(['Leaf@'])}}};",
                   f"{name}.insertLast({self.scope.find(['Leaf@'])});", f'show("" + {name}[1].peek());'),
            braced(f"array<int64> {name} = {{{wide}, 4294967296}};", f"{name}.sortDesc();",
                   f'show("" + {name}[0] + {name}.find(0));'),
            f'show("" + (Leaf({make.small()}) = {self.scope.find(["Leaf@"])}).value);')

    def record(self) -> str:
        """Makes an object of a class from `records.py`, and copies it in the ways that the class allows."""
        record, name, make = self.program.random.choice(self.program.records), self.program.fresh("o"), self.make
        type_, arguments = record.name, f"({make.int32(1)}, {make.text(1)})"
        lines = [f"{type_} {name}{self.scope.one_of('', arguments)};", f"{name}.change();"]
        copies = [f"{type_} {name}c = {name};", f"{type_} {name}c({name});"] * record.has_copy_constructor
        if record.has_assignment:
            copies += [f"{type_} {name}c; {name}c = {name};", f"{type_} {name}c = {type_}{arguments};"]
        if copies:
            lines += [self.scope.one_of(*copies), f"{name}c.change();", f"show({name}c.text());",
                      f"show(byValue({name}));"]
        return braced(*lines, f"show({name}.text());")
