"""What a C function does to memory and to the running script, as its callers see it."""
from dataclasses import dataclass, field

# A cell stands for some memory. ("0", 0) is what argument 0 points to, ("0", 1) is all that any pointer in there points
# to, and so on. So for an array, depth 0 is the object, 1 its buffer and 2 the objects that are its elements.
Cell = tuple[str, int]

DEEPEST = 4  # this depth also stands for all beyond it
STATE: Cell = ("state", DEEPEST)  # the runtime, any writable variable, and all that they lead to
NEW: Cell = ("new", 0)  # whatever the function allocates


@dataclass
class Summary:
    effects: set[str] = field(default_factory=set)  # words of the prelude, and "allocates" for a new object
    written: set[Cell] = field(default_factory=set)
    released: set[Cell] = field(default_factory=set)  # objects whose destructors may run
    called: set[Cell] = field(default_factory=set)  # function handles
    returned: set[Cell] = field(default_factory=set)  # what the result may point to
    stored: set[tuple[Cell, Cell]] = field(default_factory=set)  # the first may be left pointing to the second
    unknown: set[str] = field(default_factory=set)  # why the rest cannot be trusted


def argument(index: int, depth: int = 0) -> Cell:
    return str(index), depth
