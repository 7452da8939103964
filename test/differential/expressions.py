"""Well-typed expressions. AngelScript converts between all numbers, so most makers only tell integers from reals."""

from scope import INTEGERS, NUMBERS, REALS, SIGNED, Function, Parameter, Scope

INTEGER_LITERALS = ("0", "1", "2", "3", "5", "7", "31", "32", "33", "64", "100", "127", "128", "255", "256", "32767",
                    "65535", "2147483647", "4294967295", "1099511627776", "9223372036854775807", "0x80", "0xffff",
                    "0x80000000", "(-1)", "(-2)", "(-128)", "(-2147483647)")
# The interpreter rounds other decimal fractions wrongly.
REAL_LITERALS = ("0.0", "0.5", "1.0", "1.5", "2.0f", "2.5f", "(-0.5)", "(-3.5f)", "100.0", "65536.5", "4000000000.0")
STRING_LITERALS = ('""', '"a"', '"bc"', '"a,b,,c"', '"12"', '"fifteen letters"', '"long enough to need a buffer"')
COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")


class Expressions:
    """Makes expressions in one scope. `depth` bounds their nesting."""

    def __init__(self, scope: Scope) -> None:
        self.scope = scope
        self.program = scope.program

    def of_type(self, type_: str, depth: int) -> str:
        """An expression that converts to the type."""
        if type_ in NUMBERS:
            return self.converted(self.real(depth), type_) if self.program.chance(0.2) else self.integer(depth)
        makers = {"bool": self.truth, "string": self.text, "Tone": self.tone, "Vec": self.vector, "Leaf@": self.leaf,
                  "Leaf": self.leaf, "Base@": self.base, "Node@": self.node, "Step@": self.step,
                  "array<int>": self.numbers}
        return makers[type_](depth)

    def converted(self, real: str, type_: str) -> str:
        """A real on its way to a type. In the upper half of an unsigned one it keeps its value only in Haft."""
        return real if type_ in SIGNED + REALS else f"lowered({real})"

    def small(self) -> str:
        """A literal digit."""
        return str(self.program.random.randrange(10))

    def number(self, depth: int) -> str:
        """An integer or a real."""
        return self.real(depth) if self.program.chance(0.2) else self.integer(depth)

    def int32(self, depth: int) -> str:
        """Exactly an `int`, for where overloads would make another type ambiguous."""
        return f"int({self.integer(depth)})"

    def index(self, depth: int) -> str:
        """An index. Every container has two elements or more."""
        mask = 3 if self.program.raises and self.program.chance(0.2) else 1
        return f"uint({self.integer(depth)} & {mask})" if self.program.chance(0.6) else self.scope.one_of("0", "1")

    def place(self, depth: int, types: tuple[str, ...] = INTEGERS) -> str:
        """Something that holds a number and can be assigned to."""
        scope, below = self.scope, depth - 1
        variable = (8, lambda: scope.find(types, writable=True))
        if depth <= 0:
            return scope.first_of(variable)
        if types == REALS:
            return scope.first_of(variable, (2, lambda: f"{scope.find(['Vec'], writable=True)}.y"))
        return scope.first_of(
            variable,
            (2, lambda: f"{scope.find(['array<int>'], writable=True)}[{self.index(below)}]"),
            (1, lambda: f"table[{self.index(below)}][{self.index(below)}]"),
            (2, lambda: f"{scope.find(['Leaf@', 'Leaf'], writable=True)}.value"),
            (1, lambda: f"{scope.find(['Base@'])}.{scope.one_of('count', 'part.value', 'items[1]')}"),
            (1, lambda: f"{scope.find(['Node@'])}.weight"),
            (1, lambda: f"{scope.find(['Vec'], writable=True)}.x"),
            (1, lambda: f"slot({self.index(below)})"),
        )

    def varying(self, depth: int) -> str:
        """An integer that is not a constant, so that what it may raise is not an error at compile time."""
        return self.place(depth) if self.program.chance(0.7) else f"trace({self.integer(depth - 1)})"

    def divisor(self, depth: int) -> str:
        """The right side of `/` or `%`."""
        if self.program.raises and self.program.chance(0.4):
            return self.varying(depth)
        if self.program.chance(0.3):
            return self.scope.one_of("2", "3", "7", "10", "(-3)", "256")
        return f"(({self.varying(depth)} & 15) + 1)"

    def update(self, depth: int, types: tuple[str, ...] = INTEGERS) -> str:
        """An assignment, compound or not, or an increment."""
        has_real = self.program.chance(0.2)
        scope, below = self.scope, depth - 1
        target = self.place(depth, SIGNED if has_real and types == INTEGERS else types)
        operand = self.real if has_real else self.integer
        return scope.first_of(
            (4, lambda: f"{target} {scope.one_of('=', '=', '+=', '-=', '*=')} {operand(below)}"),
            (1, lambda: f"{target} {scope.one_of('/=', '%=')} {self.divisor(below)}"),
            (2 * (types == INTEGERS),
             lambda: f"{target} {scope.one_of('&=', '|=', '^=', '<<=', '>>=', '>>>=')} {self.integer(below)}"),
            (2, lambda: scope.one_of(f"{target}++", f"{target}--", f"++{target}", f"--{target}")),
        )

    def power(self, depth: int) -> str:
        """`**` that overflows only in a program that may raise. The interpreter misses that for the least number."""
        if self.program.raises:
            return f"(({self.varying(depth)} | 1) ** int({self.varying(depth)} % 5))"
        return f"(int(({self.varying(depth)} & 7) + 1) ** int({self.varying(depth)} & 3))"

    def truncation(self, type_: str, depth: int) -> str:
        """A real that is cast to an integer."""
        return f"{type_}({self.converted(self.place(depth, REALS), type_)})"

    def conditional(self, type_: str, depth: int) -> str:
        """Both arms have one type, since the rule for others has changed."""
        return f"({self.truth(depth)} ? {type_}({self.of_type(type_, depth)}) : {type_}({self.of_type(type_, depth)}))"

    def integer(self, depth: int) -> str:
        """An integer of any width and sign."""
        scope, below = self.scope, depth - 1
        if depth <= 0:
            return scope.first_of((3, lambda: scope.find(INTEGERS)), (1, lambda: scope.one_of(*INTEGER_LITERALS)),
                                  (1, self.small))
        return scope.first_of(
            (5, lambda: self.integer(0)),
            (4, lambda: self.place(depth)),
            (8, lambda: f"({self.integer(below)} {scope.one_of('+', '-', '*')} {self.integer(below)})"),
            (3, lambda: f"({self.integer(below)} {scope.one_of('/', '%')} {self.divisor(below)})"),
            (3, lambda: f"({self.integer(below)} {scope.one_of('&', '|', '^')} {self.integer(below)})"),
            (2, lambda: f"({self.varying(below)} {scope.one_of('<<', '>>', '>>>')} {self.integer(below)})"),
            (1, lambda: self.power(below)),
            (2, lambda: f"({scope.one_of('-', '~')}({self.varying(below)}))"),
            # The interpreter takes a constant `uint64` for signed when it converts it to a real.
            (3, lambda: f"{scope.one_of(*INTEGERS[:-1])}({self.integer(below)})"),
            (1, lambda: f"uint64({self.varying(below)})"),
            (1, lambda: self.truncation(scope.one_of(*INTEGERS), below)),
            (2, lambda: self.conditional(scope.one_of(*INTEGERS), below)),
            (3, lambda: f"({self.update(depth)})"),
            (3, lambda: f"trace({self.integer(below)})"),
            (1, lambda: f"({self.tone(below)} + {self.integer(below)})"),
            (4, lambda: self.call(INTEGERS, below)),
            (8, lambda: self.integer_from_object(below)),
        )

    def integer_from_object(self, depth: int) -> str:
        """A method, an accessor, an operator or a function handle that gives an integer."""
        scope = self.scope
        return scope.first_of(
            (2, lambda: f"{self.leaf(depth)}.{scope.one_of('value', 'peek()')}"),
            # Without the cast, the interpreter loses an update such as `a[i] += o.scaled`.
            (1, lambda: f"int({self.leaf(depth)}.scaled)"),
            (2, lambda: f"{self.leaf(depth)}.mix({self.integer(depth)}, {self.leaf(depth)})"),
            (1, lambda: f"{self.leaf(depth)}[{self.int32(depth)}]"),
            (1, lambda: f"int({self.leaf(depth)})"),
            (3, lambda: self.virtual_call(depth)),
            (1, lambda: f"{self.node(depth)}.total({self.small()})"),
            (1, lambda: f"{self.vector(depth)}.x"),
            (2, lambda: f"apply({self.step(depth)}, {self.integer(depth)})"),
            (1, lambda: f"{scope.find(['Step@'])}({self.integer(depth)})"),
            (1, lambda: f"({self.text(depth)}).length()"),
            (1, lambda: f"({self.text(depth)}).findFirst({self.text(0)})"),
            (1, lambda: f"parseInt({self.text(depth)})"),
            (1, lambda: f"{scope.find(['array<int>'])}.find({self.int32(depth)})"),
            (1, lambda: f"sum({self.numbers(depth)})"),
        )

    def virtual_call(self, depth: int) -> str | None:
        """A call of a method with a generated body, through a class or an interface."""
        if self.program.method_cost is None or not self.scope.spend(self.program.method_cost):
            return None
        receiver = self.base(depth)
        return f"{self.scope.one_of(receiver, f'cast<Actor>({receiver})')}.act({self.integer(depth)})"

    def real(self, depth: int) -> str:
        """A `float` or a `double`."""
        scope, below = self.scope, depth - 1
        if depth <= 0:
            return scope.first_of((2, lambda: scope.find(REALS)), (1, lambda: scope.one_of(*REAL_LITERALS)))
        return scope.first_of(
            (3, lambda: self.real(0)),
            (4, lambda: f"({self.real(below)} {scope.one_of('+', '-', '*')} {self.number(below)})"),
            (2, lambda: f"({self.integer(below)} {scope.one_of('+', '-', '*')} {self.real(below)})"),
            (2, lambda: f"({self.place(below, REALS)} {scope.one_of('/', '%')} {self.divisor(below)})"),
            (2, lambda: f"{scope.one_of(*REALS)}({self.number(below)})"),
            (1, lambda: f"(-({self.real(below)}))"),
            (1, lambda: f"{scope.one_of('floor', 'abs', 'math::ceil')}({self.real(below)})"),
            (1, lambda: self.conditional(scope.one_of(*REALS), below)),
            (1, lambda: f"({self.update(depth, REALS)})"),
            (1, lambda: f"{self.vector(below)}.y"),
            (1, lambda: self.call(REALS, below)),
        )

    def truth(self, depth: int) -> str:
        """A `bool`."""
        scope, below = self.scope, depth - 1
        if depth <= 0:
            return scope.first_of((1, lambda: scope.find(["bool"])),
                                  (2, lambda: f"({self.place(0)} {scope.one_of(*COMPARISONS)} {self.integer(0)})"))
        return scope.first_of(
            # The interpreter compares two constants by a subtraction that can overflow.
            (3, lambda: f"({self.varying(below)} {scope.one_of(*COMPARISONS)} {self.number(below)})"),
            (2, lambda: f"({self.number(below)} {scope.one_of(*COMPARISONS)} {self.varying(below)})"),
            (1, lambda: f"({self.real(below)} {scope.one_of(*COMPARISONS)} {self.number(below)})"),
            (3, lambda: f"(({self.integer(below)} & 1) == 0)"),
            (4, lambda: f"({self.truth(below)} {scope.one_of('&&', '||', '^^', '==')} {self.truth(below)})"),
            (1, lambda: f"(!{self.truth(below)})"),
            (1, lambda: f"({self.text(below)} {scope.one_of(*COMPARISONS)} {self.text(below)})"),
            (1, lambda: f"({self.leaf(below)} {scope.one_of(*COMPARISONS, 'is', '!is')} {self.leaf(below)})"),
            (1, lambda: f"(cast<{scope.one_of('Derived', 'Other')}>({self.base(below)}) is null)"),
            (1, lambda: f"({self.tone(below)} == {self.tone(below)})"),
            (1, lambda: self.call(["bool"], below)),
        )

    def tone(self, depth: int) -> str:
        """A value of the enum."""
        return self.scope.first_of((2, lambda: self.scope.one_of("Low", "Tone::Middle", "High")),
                                   (2, lambda: self.scope.find(["Tone"])),
                                   (depth > 0, lambda: f"Tone({self.int32(depth - 1)} % 5)"))

    def text(self, depth: int) -> str:
        """A `string`."""
        scope, below = self.scope, depth - 1
        if depth <= 0:
            return scope.first_of((2, lambda: scope.find(["string"])), (1, lambda: scope.one_of(*STRING_LITERALS)))
        return scope.first_of(
            (4, lambda: self.text(0)),
            (4, lambda: f"({self.text(below)} + {self.text(below)})"),
            (3, lambda: f"({self.text(below)} + {self.integer(below)} + {self.text(0)})"),
            (1, lambda: f"({self.integer(below)} + {self.text(below)} + {self.truth(below)})"),
            (2, lambda: f"({self.text(below)}).substr({self.index(below)}, {self.small()})"),
            (1, lambda: f"({scope.find(['string'], writable=True)} = clip({self.text(below)}))"),
            (1, lambda: f"real({self.real(below)})"),
            (1, lambda: f"formatInt({self.integer(below)}, \"{scope.one_of('', '0', 'l', 'h', '+')}\", 6)"),
            (1, lambda: f"join(({self.text(below)}).split(\",\"), \"-\")"),
            (1, lambda: f"({self.truth(below)} ? string({self.text(below)}) : string({self.text(below)}))"),
            (1, lambda: f"{self.base(below)}.{scope.one_of('name()', 'label')}"),
            (2, lambda: self.call(["string"], below)),
        )

    def vector(self, depth: int) -> str:
        """A `Vec`, which is passed and returned by value."""
        scope, below = self.scope, depth - 1
        return scope.first_of(
            (3, lambda: scope.find(["Vec"])),
            (2, lambda: f"Vec({self.integer(below)}, {self.number(below)})"),
            (2 * (depth > 0), lambda: f"({self.vector(below)} + {self.vector(below)})"),
            (depth > 0, lambda: f"({self.int32(below)} * {self.vector(below)})"),
            (depth > 0, lambda: f"(-{self.vector(below)})"),
            (depth > 0, lambda: self.call(["Vec"], below)),
        )

    def choice(self, type_: str, depth: int) -> str | None:
        """A conditional of two handles. The interpreter crashes if one is passed as an object, so a call takes it."""
        first, second = self.scope.find([type_]), self.scope.find([type_])
        return f"same({self.truth(depth)} ? {first} : {second})" if depth >= 0 else None

    def leaf(self, depth: int) -> str:
        """A `Leaf`, or a handle to one."""
        scope, below = self.scope, depth - 1
        return scope.first_of(
            (5, lambda: scope.find(["Leaf@", "Leaf"], writable=True)),
            (3, lambda: f"Leaf({self.int32(below)})"),
            (depth > 0, lambda: f"({self.leaf(below)} + {self.leaf(below)})"),
            (depth > 0, lambda: f"{self.leaf(below)}.self()"),
            (depth > 0, lambda: f"{self.owner(below)}.{scope.one_of('held', 'part')}"),
            (depth > 0, lambda: f"{self.base(below)}.spare"),
            (depth > 0, lambda: f"leaves[{self.index(below)}]"),
            (1, lambda: self.choice("Leaf@", below)),
            (2 * (depth > 0), lambda: self.call(["Leaf@"], below)),
        )

    def base(self, depth: int) -> str:
        """A handle to a `Base` or to an object of a class derived from it."""
        scope, below = self.scope, depth - 1
        return scope.first_of(
            (5, lambda: scope.find(["Base@"])),
            (2, lambda: f"make({self.integer(below)})"),
            (1, lambda: f"{scope.one_of('Base', 'Derived', 'Other')}({self.int32(below)})"),
            (1, lambda: self.choice("Base@", below)),
            (depth > 0, lambda: self.call(["Base@"], below)),
        )

    def owner(self, depth: int) -> str:
        """A `Base` to take a member of. A temporary and its member may die in another order than in the interpreter."""
        return self.base(depth) if self.program.raises else f"{self.scope.find(['Base@'])}"

    def node(self, depth: int) -> str:
        """A `Node`, which may be in a cycle, and so shows nothing when it dies."""
        scope, below = self.scope, depth - 1
        return scope.first_of(
            (4, lambda: scope.find(["Node@"])),
            (2, lambda: f"Node({self.int32(below)})"),
            (depth > 0, lambda: f"{self.node(below)}.follow()"),
            (depth > 0 and self.program.raises, lambda: f"{scope.find(['Node@'])}.next"),
            (depth > 0, lambda: self.call(["Node@"], below)),
        )

    def step(self, depth: int) -> str:
        """A function handle."""
        scope = self.scope
        return scope.first_of(
            (2, lambda: scope.find(["Step@"])),
            (1, lambda: scope.one_of("twice", "@twice")),
            (1, lambda: f"function(n) {{ return n {scope.one_of('+', '*', '^')} {self.small()}; }}"),
            (1, lambda: f"Step({self.node(depth - 1)}.total)"),
        )

    def numbers(self, depth: int) -> str:
        """An `array<int>`."""
        return self.scope.first_of(
            (3, lambda: self.scope.find(["array<int>"])),
            (1, lambda: f"(array<int> = {{{self.integer(depth - 1)}, {self.integer(depth - 1)}}})"))

    def passed(self, type_: str, depth: int) -> str:
        """A value for a parameter. The interpreter aborts on some reals that are passed as integers."""
        if type_ not in INTEGERS:
            return self.of_type(type_, depth)
        return self.real(0) if type_ in SIGNED and self.program.chance(0.1) else self.integer(depth)

    def argument(self, parameter: Parameter, depth: int) -> str | None:
        """An argument, or None if nothing here fits."""
        if parameter.passing == "&inout":
            return self.scope.find([parameter.type, parameter.type + "@"], writable=True, local=True)
        if parameter.passing != "&out":
            return self.passed(parameter.type, depth)
        if parameter.type in NUMBERS:
            return self.place(depth) if self.program.chance(0.9) else "void"
        return self.scope.find([parameter.type], writable=True)

    def call_of(self, function: Function, depth: int) -> str | None:
        """A call, at times with a default argument or a named one."""
        if not self.scope.spend(function.cost):
            return None
        arguments = []
        # In the interpreter, computing the target of one `&out` can overwrite the value of another.
        has_outputs = sum(parameter.passing == "&out" for parameter in function.parameters) > 1
        for position, parameter in enumerate(function.parameters):
            if parameter.default and self.program.chance(0.5):
                break
            argument = self.argument(parameter, 0 if has_outputs else depth)
            if argument is None:
                return None
            is_named = position == len(function.parameters) - 1 and argument != "void" and self.program.chance(0.1)
            arguments.append(f"p{position}: {argument}" if is_named else argument)
        return f"{function.name}({', '.join(arguments)})"

    def call(self, results: tuple[str, ...] | list[str], depth: int) -> str | None:
        """A call of an earlier function that gives one of the types."""
        functions = [f for f in self.program.functions if f.result in results]
        return self.call_of(self.program.random.choice(functions), depth) if functions else None
