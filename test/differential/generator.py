"""Writes a well-typed AngelScript program from a seed, which means the same in 2.35.1 and in 2.38, or needs 2.38.

A program has no `main` but a `run`, and prints nothing outside it, so that many fit into one module.
"""

import random
from pathlib import Path

from expressions import INTEGER_LITERALS, REAL_LITERALS, Expressions
from records import write_records
from scope import HANDLES, INTEGERS, NUMBERS, REALS, Function, Parameter, Program, Scope, Variable, indent
from statements import Statements, shown

SUPPORT, ADDITIONS, NAMESPACES = (Path(__file__).with_name(name).read_text().split("\n", 1)[1]
                                  for name in ("support.as", "additions.as", "namespaces.as"))

RESULT_TYPES = (*NUMBERS, "int", "int", "void", "void", "bool", "string", "Vec", "Leaf@", "Leaf@", "Base@", "Node@")
PARAMETERS = (*(Parameter(type_) for type_ in (*NUMBERS, "bool", "string", "Tone", "Vec", *HANDLES, "Leaf@", "Leaf@")),
              *(Parameter(type_, "&in") for type_ in ("int", "double", "string", "string", "Vec", "array<int>")),
              *(Parameter(type_, "&out") for type_ in ("int", "uint8", "string", "Leaf@")),
              *(Parameter(type_, "&inout") for type_ in ("Leaf", "Vec")))

# Each global handle, with the value that `run` gives it first.
GLOBAL_HANDLES = {Variable("leaf", "Leaf@", is_local=False): "Leaf(3)",
                  Variable("base", "Base@", is_local=False): "Derived(4)",
                  Variable("node", "Node@", is_local=False): "Node(5)",
                  Variable("step", "Step@", is_local=False): "twice"}
MEMBERS = (Variable("count", "int", is_local=False), Variable("label", "string", is_local=False),
           Variable("held", "Leaf@", is_local=False), Variable("items", "array<int>", is_local=False))

CLASSES = """\
class Base : Actor {{
    int id = ++made;
    int count;
    string label = "base";
    Leaf part;
    Leaf@ held = Leaf(6);
    array<int> items = {{7, 8}};
    Base(int n) {{ count = n; }}
    ~Base() {{ died(name(), id); }}
    Leaf@ get_spare() property {{ trace(id); return held; }}
    void set_spare(Leaf@ other) property {{ @held = other; }}
    string name() const {{ return "base"; }}
{0}
}}

class Derived : Base {{
    int64 extra = 9;
    Derived(int n) {{ super(n + 1); }}
    ~Derived() {{ died("derived", id); }}
    string name() const override {{ return "sub" + Base::name(); }}
{1}
}}

final class Other : Derived {{
    Other(int n) {{ super(n * 2); }}
    string name() const override {{ return "other"; }}
{2}
}}
"""


def declare_globals(program: Program) -> tuple[list[Variable], list[str]]:
    """A global of each type, so that every scope has one."""
    values = {type_: f"{type_}({program.random.choice(INTEGER_LITERALS)})" for type_ in INTEGERS}
    values |= {type_: program.random.choice(REAL_LITERALS) for type_ in REALS}
    values |= {"bool": "true", "Tone": "High", "string": '"global"'}
    variables = [Variable(f"g_{type_}", type_, is_local=False) for type_ in values]
    lines = [f"{v.type} {v.name} = {values[v.type]};" for v in variables]
    lines += ["Vec origin(1, 2);", *(f"{v.type} {v.name};" for v in GLOBAL_HANDLES)]
    variables += [Variable("origin", "Vec", is_local=False), Variable("cells", "array<int>", is_local=False)]
    return variables + list(GLOBAL_HANDLES), lines


def write_body(scope: Scope, count: int, first: list[str]) -> str:
    """A function's block: it shows its variables before it returns."""
    program = scope.program
    program.cost = 1
    if program.raises:
        first = [f"Guard {program.fresh('guard')};" for _ in range(program.random.randrange(3))] + first
    lines = first + [Statements(scope).any() for _ in range(count)]
    values = [shown(v.name, v.type) for v in scope.variables if v.is_local]
    lines += [f"show({value});" for value in values if value]
    if scope.result != "void":
        lines.append(Statements(scope).result())
    return "{\n" + indent("\n".join(lines)) + "\n}"


def write_function(program: Program, globals_: list[Variable]) -> str:
    """A free function, which later ones may call."""
    parameters = program.random.choices(PARAMETERS, k=program.random.randrange(4))
    if program.chance(0.2):
        parameters.append(Parameter("int", default=program.random.choice(("7", "trace(8)", "g_int"))))
    scope = Scope(program, list(globals_), program.random.choice(RESULT_TYPES))
    declarations, first = [], []
    for position, parameter in enumerate(parameters):
        name, is_const = f"p{position}", parameter.passing == "&in"
        default = f" = {parameter.default}" if parameter.default else ""
        declarations.append(f"{'const ' * is_const}{parameter.type} {parameter.passing} {name}{default}")
        if parameter.passing == "&out":
            value = Expressions(scope).of_type(parameter.type, 0)
            first.append(f"{'@' * (parameter.type in HANDLES)}{name} = {value};")
        # The interpreter crashes when it reads an `&out` handle.
        if parameter != Parameter("Leaf@", "&out"):
            scope.variables.append(Variable(name, parameter.type, is_writable=not is_const))
    name, body = program.fresh("f"), write_body(scope, program.random.randint(2, 5), first)
    program.functions.append(Function(name, scope.result, tuple(parameters), program.cost))
    return f"{scope.result} {name}({', '.join(declarations)}) {body}"


def write_classes(program: Program, globals_: list[Variable]) -> str:
    """The hierarchy, with a body for each override."""
    methods, cost = [], 0
    for base in (None, "Base", "Derived"):
        scope = Scope(program, [*globals_, *MEMBERS, Variable("n", "int")], "int")
        first = [f"n += {base}::act(n);"] if base and program.chance(0.5) else []
        methods.append(indent(f"int act(int n) {write_body(scope, program.random.randint(1, 2), first)}"))
        cost += program.cost
    program.method_cost = cost
    return CLASSES.format(*methods)


def write_run(program: Program, globals_: list[Variable]) -> str:
    """Sets the globals, calls each function, shows the globals and releases them."""
    handles = {v.name: value for v, value in GLOBAL_HANDLES.items()} | {"leaves[0]": "Leaf(1)", "leaves[1]": "Leaf(2)"}
    start = [f"@{name} = {value};" for name, value in handles.items()]
    lines = ["Leaf own(7);", "Vec vec(8, 9);", *start]
    scope = Scope(program, [*globals_, Variable("own", "Leaf"), Variable("vec", "Vec")])
    for function in program.functions * 2:
        program.cost = -function.cost
        call = f"{Expressions(scope).call_of(function, 1)}"
        text = shown(call, function.result)
        statement = f"show({text});" if text else f"{call};"
        if program.raises:
            statement = f"try {{ {statement} }} catch {{ show(getExceptionInfo()); reset(); }}"
        lines.append(statement)
    lines += [f"show({value});" for v in globals_ if (value := shown(v.name, v.type))]
    lines += [f"@{name} = null;" for name in handles]
    reset = "void reset() {\n" + indent("\n".join(start)) + "\n}\n\n" if program.raises else ""
    return reset + "void run() {\n" + indent("\n".join(lines)) + "\n}"


def generate(seed: int, has_additions: bool) -> str:
    """The program of a seed."""
    chooser = random.Random(seed)
    program = Program(chooser, raises=chooser.random() < 0.4, has_additions=has_additions)
    globals_, declarations = declare_globals(program)
    report = "" if program.raises else 'print("~" + kind + id + " "); '
    parts = [SUPPORT + "\n".join(declarations), f"void died(const string &in kind, int id) {{ {report}}}"]
    if has_additions:
        parts += [ADDITIONS, *write_records(program)]
    parts.append(write_function(program, globals_))
    parts.append(write_classes(program, globals_))
    parts += [write_function(program, globals_) for _ in range(chooser.randint(2, 3))]
    parts.append(write_run(program, globals_))
    return "\n\n".join(parts) + "\n"
