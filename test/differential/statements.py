"""Statements, one to a line, so that a program can be reduced by lines."""

from additions import Additions
from expressions import Expressions
from scope import HANDLES, INTEGERS, NUMBERS, REALS, Scope, Variable, indent

LOCAL_TYPES = (*NUMBERS, "int", "int", "bool", "Tone", "string", "string", "Vec", "Leaf", "array<int>", *HANDLES,
               "Leaf@")
DEEPEST_BLOCK = 3


def block(scope: Scope, count: int, last: str | None = None) -> str:
    """A braced block of so many statements."""
    lines = [Statements(scope).any() for _ in range(count)]
    return "{\n" + indent("\n".join(lines + ([last] if last else []))) + "\n}"


def shown(name: str, type_: str) -> str | None:
    """A string that shows the variable's value."""
    if type_ in REALS:
        return f"real({name})"
    if type_ in (*INTEGERS, "bool", "string", "Tone"):
        return f'"" + {name}'
    return {"Vec": f'"" + {name}.x', "Leaf": f'"" + {name}.value', "array<int>": f'"" + sum({name})'}.get(type_)


class Statements:
    """Makes statements in one scope, and adds what they declare to it."""

    def __init__(self, scope: Scope) -> None:
        self.scope = scope
        self.program = scope.program
        self.make = Expressions(scope)
        self.depth = self.program.random.choice((1, 2, 2, 3))

    def any(self) -> str:
        """A statement of any kind."""
        self.scope.spend(1)
        nests = self.scope.depth < DEEPEST_BLOCK
        return self.scope.first_of(
            (7, self.declaration), (6, self.output), (5, lambda: f"{self.make.update(self.depth)};"),
            (1, lambda: f"{self.make.update(self.depth, REALS)};"), (3, self.rebinding), (3, self.object_update),
            (2, self.string_update), (3, self.container_update), (3, self.call), (1, self.jump),
            (self.program.raises, lambda: f'if ({self.make.truth(1)}) throw("e" + {self.make.integer(1)});'),
            (3 * nests, self.branch), (2 * nests, self.loop), (nests, self.switch), (nests, self.downcast),
            (nests, lambda: self.body()), (nests, self.dictionary), (3 * nests * self.program.raises, self.attempt),
            (14 * self.program.has_additions, lambda: Additions(self.scope, self.body).any(nests)))

    def body(self, *variables: Variable, rounds: int | None = None) -> str:
        """A nested block."""
        return block(self.scope.inner(*variables, rounds=rounds), self.program.random.randint(1, 3))

    def declaration(self) -> str:
        """A local variable."""
        type_, name = self.scope.one_of(*LOCAL_TYPES), self.program.fresh("v")
        if type_ == "Leaf":
            text = f"Leaf {name}({self.make.int32(self.depth)});"
        elif type_ == "array<int>":
            items = ", ".join(self.make.integer(1) for _ in range(self.program.random.randint(2, 4)))
            text = f"array<int> {name} = {{{items}}};"
        else:
            text = f"{type_} {name} = {self.make.of_type(type_, self.depth)};"
        self.scope.variables.append(Variable(name, type_))
        return text

    def output(self) -> str:
        """Prints a value, in a way that shows its type."""
        make, depth = self.make, self.depth
        value = self.scope.first_of(
            (5, lambda: f'"" + {make.integer(depth)}'), (2, lambda: f"real({make.real(depth)})"),
            (1, lambda: f'"" + {make.truth(depth)}'), (2, lambda: make.text(depth)))
        return f"show({value});"

    def rebinding(self) -> str | None:
        """Rebinds a handle. The interpreter crashes on `@h = h`, and a call in an index can lose the value."""
        scope, type_ = self.scope, self.scope.one_of(*HANDLES, "Leaf@")
        targets = [scope.find([type_], writable=True)]
        if type_ == "Leaf@":
            targets += [f"{scope.find(['Base@'])}.{scope.one_of('held', 'spare')}", f"leaves[{self.make.index(0)}]"]
        if type_ == "Node@":
            targets += [f"{scope.find(['Node@'])}.next"]
        target, value = self.program.random.choice(targets), self.make.of_type(type_, self.depth)
        if self.program.raises and type_ != "Step@" and self.program.chance(0.1):
            value = "null"
        return None if target == value else f"@{target} = {value};"

    def object_update(self) -> str:
        """Operators and accessors that change an object."""
        scope, make, depth = self.scope, self.make, self.depth
        leaf = scope.find(["Leaf", "Leaf@"], writable=True)
        return scope.first_of(
            (2, lambda: f"{leaf} = {make.leaf(depth)};"),
            (1, lambda: f"{leaf} += {make.int32(depth)};"),
            (1, lambda: scope.one_of(f"{leaf}++;", f"--{leaf};")),
            (2, lambda: f"{make.leaf(1)}.scaled = {make.integer(depth)};"),
            # The interpreter leaks a temporary whose property is updated.
            (1, lambda: f"{leaf}.scaled {scope.one_of('+=', '*=')} {make.integer(depth)};"),
            (2, lambda: f"{scope.find(['Vec'], writable=True)} = {make.vector(depth)};"),
            (1, lambda: f"{scope.find(['Tone'], writable=True)} = {make.tone(depth)};"),
            (1, lambda: f"{scope.find(['bool'], writable=True)} = {make.truth(depth)};"),
            (1, lambda: f"{make.node(1)}.adopt({make.node(depth)});"),
        )

    def string_update(self) -> str:
        """Changes a string, which then stays short."""
        scope, make = self.scope, self.make
        name = scope.one_of(str(scope.find(["string"], writable=True)), f"{scope.find(['Base@'])}.label")
        change = scope.first_of(
            (2, lambda: f"{name} = {make.text(self.depth)};"),
            (2, lambda: f"{name} += {make.text(self.depth)};"),
            (1, lambda: f"{name} = {name} + {make.integer(self.depth)} + {make.text(1)};"),
            (1, lambda: f"if ({name}.length() > 1) {name}[{scope.one_of('0', '1')}] = 65 + {make.small()};"),
            (1, lambda: f"{name}.insert(0, {make.text(0)});"),
        )
        return f"{change} if ({name}.length() > 60) {name}.erase(40);"

    def container_update(self) -> str | None:
        """Only a local array changes its size, and only here: the interpreter's references into one can dangle."""
        name, make = self.scope.find(["array<int>"], writable=True, local=True), self.make
        if not name:
            return self.objects_in_array()
        return self.scope.first_of(
            (3, lambda: f"{name}.insertLast({make.int32(self.depth)});"),
            (1, lambda: f"{name}.insertAt({make.index(1)}, {make.small()});"),
            (1, lambda: f"if ({name}.length() > 2) {name}.{self.scope.one_of('removeLast()', 'removeAt(0)')};"),
            (1, lambda: f"{name}.{self.scope.one_of('reverse()', 'sortAsc()', 'sortDesc()', 'resize(3)')};"),
            (1, lambda: f"{name} = {make.numbers(self.depth)};"),
        )

    def objects_in_array(self) -> str:
        """An array of objects or of handles, which is changed and then dies."""
        name, make = self.program.fresh("a"), self.make
        element = self.scope.one_of("Leaf", "Leaf@")
        changes = [f"{name}.insertLast({make.leaf(1)});", f"{name}.insertAt(0, {make.leaf(1)});", f"{name}.reverse();",
                   f"{name}[0] = {make.leaf(1)};", f"{name}.insertLast(Leaf(1)); {name}.removeAt(0);",
                   f"{name}[{self.scope.one_of('0', '1')}].value += {make.integer(1)};"]
        lines = [f"array<{element}> {name};", f"{name}.insertLast({make.leaf(1)}); {name}.insertLast(Leaf(2));",
                 *self.program.random.sample(changes, 2), f'show("" + {name}[0].value + {name}.length());']
        return "{\n" + indent("\n".join(lines)) + "\n}"

    def dictionary(self) -> str:
        """Values that go through a dictionary or an `any`. Those die late, so they hold nothing that shows it."""
        name, make = self.program.fresh("d"), self.make
        lines = self.scope.one_of(
            f'dictionary {name} = {{{{"a", int64({make.integer(1)})}}, {{"b", {make.text(1)}}}}};\n'
            f"{name}.set({make.text(0)}, int64({make.integer(1)}));\n"
            f'show("" + {name}.getSize() + {name}.exists({make.text(0)}) + int({name}["a"]) + string({name}["b"]));',
            f'dictionary {name};\n@{name}["n"] = {self.scope.find(["Node@"])};\n'
            f'show("" + (cast<Node>({name}["n"]) is {self.scope.find(["Node@"])}) + {name}.delete({make.text(0)}));',
            f"any {name}(int64({make.integer(1)}));\nint64 {name}n = 0;\n"
            f'show("" + {name}.retrieve({name}n));\nshow("" + {name}n);')
        return "{\n" + indent(lines) + "\n}"

    def call(self) -> str | None:
        """A call whose result is ignored."""
        if not self.program.functions:
            return None
        call = self.make.call_of(self.program.random.choice(self.program.functions), self.depth)
        return call and f"{call};"

    def result(self) -> str:
        """A `return`. Without an operator, the interpreter releases what a number is read from after the locals."""
        type_ = self.scope.result
        if type_ in NUMBERS:
            return f"return {self.make.of_type(type_, self.depth)} * 1;"
        return "return;" if type_ == "void" else f"return {self.make.of_type(type_, self.depth)};"

    def jump(self) -> str | None:
        """An early way out."""
        if self.scope.depth == 0:
            return None
        leaves_loop = self.scope.in_loop and self.program.chance(0.7)
        return f"if ({self.make.truth(1)}) {self.scope.one_of('break;', 'continue;') if leaves_loop else self.result()}"

    def branch(self) -> str:
        """An `if`."""
        text = f"if ({self.make.truth(self.depth)}) {self.body()}"
        return f"{text} else {self.body()}" if self.program.chance(0.4) else text

    def downcast(self) -> str:
        """A cast, and a use of its result."""
        name = self.program.fresh("c")
        return (f"Derived@ {name} = cast<Derived>({self.make.base(self.depth)});\n"
                f"if ({name} !is null) {self.body(Variable(f'{name}.extra', 'int64', is_local=False))}")

    def loop(self) -> str:
        """A loop whose counter nothing else assigns."""
        name, rounds = self.program.fresh("i"), self.program.random.randint(1, 4)
        type_ = self.scope.one_of("int", "int", "uint", "int64", "uint8")
        more = f" && {self.make.truth(1)}" if self.program.chance(0.2) else ""
        body = self.body(Variable(name, type_, is_writable=False), rounds=rounds)
        return self.scope.one_of(f"for ({type_} {name} = 0; {name} < {rounds}{more}; {name}++) {body}",
                                 f"for ({type_} {name} = {rounds}; {name} > 0{more}; --{name}) {body}",
                                 f"{type_} {name} = 0;\nwhile ({name}++ < {rounds}{more}) {body}",
                                 f"{type_} {name} = 0;\ndo {body} while (++{name} < {rounds}{more});")

    def switch(self) -> str:
        """A `switch`, some of whose cases fall through."""
        labels = [f"case {n}:" for n in self.program.random.sample(range(-2, 4), 2)]
        labels += ["default:"] if self.program.chance(0.6) else []
        cases = [f"{label} {self.body()}" + (" break;" if self.program.chance(0.7) else "") for label in labels]
        return f"switch ({self.make.int32(self.depth)} % 4) {{\n" + "\n".join(cases) + "\n}"

    def attempt(self) -> str:
        """A `try`. The interpreter's also catches what a call just before it raises, so one that cannot goes first."""
        body, handler = self.body(), block(self.scope.inner(), 1, "show(getExceptionInfo());")
        return f'show("try"); try {body} catch {handler}'
