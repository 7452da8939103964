"""Classes whose construction and copying changed in 2.38.

Their constructors initialize some members in the body, and their generated members may be deleted.
"""

from scope import Program, Record, indent

# Each type of member: a value for it, given a traced number; how it is changed; and how it is shown.
MEMBERS = {"int": ("{}", "{}++;", "{}"),
           "string": ('"s" + {}', '{} += "x";', "{}"),
           "Leaf": ("Leaf({})", "{}.value++;", '{0}.value + "#" + {0}.id'),
           "Vec": ("Vec({}, 1)", "{}.x++;", "{}.x"),
           "array<int>": ("array<int>(2, {})", "{}.insertLast(1);", "sum({})"),
           "Leaf@": ("Leaf({})", "{}.value++;", '{0}.value + "#" + {0}.id')}


def value_of(program: Program, type_: str) -> str:
    """A value that shows when it is computed."""
    return MEMBERS[type_][0].format(f"trace({program.random.randrange(100)})")


def constructor_body(program: Program, members: dict[str, str], first: list[str]) -> str:
    """Assigns to some members. The first assignment to each is its initialization, also in both branches of an `if`."""
    lines = [*first, "trace(0);"]
    for name in program.random.sample(list(members), program.random.randint(0, len(members))):
        type_ = members[name]
        target = f"@{name}" if type_.endswith("@") else program.random.choice((name, f"this.{name}"))
        one, other = (f"{target} = {value_of(program, type_)};" for _ in range(2))
        lines.append(program.random.choice((one, one, f"{one} {other}", f"if (made % 2 == 0) {one} else {other}")))
    return "{\n" + indent("\n".join(lines)) + "\n}"


def write_record(program: Program, base: Record | None) -> str:
    """A class, which `Additions.record` then uses."""
    name = program.fresh("Record")
    members = {program.fresh("m"): type_ for type_ in program.random.choices(list(MEMBERS), k=3)}
    lines = [f"{type_} {member}" + (f" = {value_of(program, type_)};" if "@" in type_ or program.chance(0.5) else ";")
             for member, type_ in members.items()]
    for parameters in ("", "int n, const string &in s"):
        first = ['trace(1); super(2, "b");'] if base and program.chance(0.5) else []
        lines.append(f"{name}({parameters}) {constructor_body(program, members, first)}")
    # A class that has a base keeps what the base has, so that whether it can be copied is known here.
    record = Record(name, base is not None or program.chance(0.8), base is not None or program.chance(0.8))
    lines += [f"{name}(const {name} &inout) delete;"] * (not record.has_copy_constructor)
    lines += [f"{name} &opAssign(const {name} &inout) delete;"] * (not record.has_assignment)
    changes = [MEMBERS[type_][1].format(member) for member, type_ in members.items()]
    shown = [MEMBERS[type_][2].format(member) for member, type_ in members.items()]
    if base:
        changes.append(f"{base.name}::change();")
        shown.append(f"{base.name}::text()")
    lines.append(f"void change() {{ {' '.join(changes)} }}")
    lines.append('string text() { return "" + ' + ' + " " + '.join(shown) + "; }")
    program.records.append(record)
    text = f"class {name}{f' : {base.name}' if base else ''} {{\n" + indent("\n".join(lines)) + "\n}"
    can_copy = record.has_copy_constructor or record.has_assignment
    return text + f"\n\nstring byValue({name} copy) {{ copy.change(); return copy.text(); }}" * can_copy


def write_records(program: Program) -> list[str]:
    """A class, and one that is derived from it if it can be copied in every way."""
    first = write_record(program, None)
    base = program.records[0]
    return [first, write_record(program, base if base.has_copy_constructor and base.has_assignment else None)]
