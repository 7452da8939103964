"""Writes programs that repeat one use of resources, borrows or purity: annotated.py FOLDER [COUNT]"""
import sys
from pathlib import Path

COUNT = int(sys.argv[2]) if len(sys.argv) > 2 else 4000
SUPPORT = """class Box { int value; Box@ next; }
struct Node { int value; &Node next; }
funcdef void Action();
affine Ticket = int;
affine class Page states(Open, Sealed) { int count; void seal() in Open goto Sealed { } }
void send(dedicated Box@ box) { }
"""


def repeated(line: str, count: int = COUNT) -> str:
    return "".join(line.replace("#", str(i)).replace("$", str(i + 1)) + "\n" for i in range(count))


def function(line: str, before: str = "", after: str = "") -> str:
    return f"void subject(borrow Box@ lent, bool flag) {{\n{before}\n{repeated(line)}{after}\n}}\n"


def diamonds(method: str) -> str:
    """Interfaces with 2 ** 40 ways from the first one's method to the last one's."""
    step = "interface L# : I# { M } interface R# : I# { M } interface I$ : L#, R# { M }"
    return f"interface I0 {{ {method}; }}\n" + repeated(step, 40).replace("M", "void visit(Box@ box);")


PROGRAMS = {
    "members": "class C0 { }\n" + repeated("class C$ { C# a, b, c, d, e, f, g, h; }", 40)
    + "void subject() { local C40 c; }\n",
    "borrowing_overrides": diamonds("void visit(borrow Box@ box)"),
    "pure_overrides": diamonds("void visit(Box@ box) pure"),
    "jobs": function("job<int> j# = g.launch<int>(function[r]() { return #; });", "region r; taskgroup g;"),
    "jobs_that_wait": function("job<int> j$ = g.launch<int>(function[j#, g]() { return j#.join(); });",
                               "taskgroup g; job<int> j0 = g.launch<int>(function() { return 0; });"),
    "jobs_with_resources": function("g.launch(function[p#]() { p#.count++; });",
                                    repeated("Page p#;") + "taskgroup g;"),
    "resources": function('try (fs::create("f#") as f#) { f#.write("x"); }'),
    "open_resources": function("Page p#; p#.seal();"),
    "wrappers": function("unsafe { Ticket t# = Ticket(#); if (flag) forget(t#); } flag = !flag;"),
    "closures": function("{ local Action@ a = function[r]() { }; a(); }", "region r;"),
    "stored_closures": function("all.insertLast(function[r]() { }); all[#]();", "region r; local array<Action@> all;"),
    "holders": function("local Box b#; @b#.next = lent;"),
    "rebinding": function("if (flag) @b = lent; b.value++;", "Box@ b;"),
    "chain": function("@b# = b$;", repeated("Box@ b#;", COUNT + 1) + "while (flag) {", f"@b{COUNT} = lent; }}"),
    "dedicated": function("Box@ b# = Box(); send(b#);"),
    "handle_choices": function("Box@ a#, b#; @(flag ? a# : b#) = lent; if (a# !is null) a#.value++;"),
    "region_choices": function("&Node a#, b#; (flag ? a# : b#) = alloc<Node>(r);", "region r;"),
    "fields": "class Wide {\n" + repeated("Box b#;") + "Wide() {\n" + repeated("show();") + "} void show() { } }\n",
    "const_globals": repeated("const Box b#; int f#() pure { return b#.next.value; }"),
    "changed_const_globals": repeated("const Box b#; int f#() pure(b#) { return b#.next.value++; }"),
    "pure_calls": "const Box b;\n" + repeated("int f#(Box@ x) pure { return f$(x.next) + b.value; }")
    + f"int f{COUNT}(Box@ x) pure {{ return x.value; }}\nint first() pure {{ return f0(b.next); }}\n",
}

for name, text in PROGRAMS.items():
    (Path(sys.argv[1]) / f"{name}.as").write_text(SUPPORT + text)
