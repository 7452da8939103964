"""What the check of effects takes on trust: summaries of the functions that it does not look into.

Those are the C library's, the primitives of the runtime's core, and a few of the library's own whose way with memory is
too fine for the analysis. No model says whether a function raises or yields: that always comes from the call graph.
"""
import re

from cells import NEW, STATE, Summary, argument

NOTHING = Summary()
IO = Summary(effects={"io"})
GIVES_NEW = Summary(returned={NEW})
GIVES_FIRST = Summary(returned={argument(0)})
WRITES_FIRST = Summary(written={argument(0)}, returned={argument(0)})
COPIES = Summary(written={argument(0)}, returned={argument(0)}, stored={(argument(0), argument(1, 1))})
RELEASES = Summary(released={argument(0)})

# Each key is a pattern of names. A function that has no body in the runtime and is not here cannot be judged. So only
# functions that are safe on any thread, and ask nothing of the system, belong in the first group.
FUNCTIONS = {
    r"llvm\.mem(cpy|move)\..*|mempcpy": COPIES,
    r"llvm\.memset\..*|stpcpy|qsort": WRITES_FIRST,
    r"llvm\.(abs|assume|bswap|ceil|copysign|ctlz|cttz|expect|fabs|floor|fmuladd|is\.fpclass|prefetch)\b.*": NOTHING,
    r"llvm\.\w+\.with\.overflow\..*": NOTHING,
    r"(a?cos|a?sin|a?tan|atan2|cosh|sinh|tanh|exp|log|log10|modf|pow|sqrt)f?": NOTHING,
    r"abort|memcmp|strcspn|strlen": NOTHING,
    r"memchr|memrchr|memmem|strchr": GIVES_FIRST,
    r"pcre2_substitute_8": Summary(written={argument(9)}),
    r"pcre2_\w+": GIVES_NEW,

    # These two parts of the platform only compute. The rest of it counts as input and output.
    r"haft_decimal_\w+|haft_error_text": NOTHING,

    # Memory. Only allocating an object can start a collection.
    r"runtime": Summary(returned={STATE}),
    r"haft_allocate": Summary(effects={"allocates"}, returned={NEW}),
    r"heap_allocate|haft_heap_allocate_zeroed|haft_system_allocate|haft_discarded_value": GIVES_NEW,
    r"haft_heap_resize": Summary(written={argument(0)}, returned={argument(0), NEW}),
    r"heap_free|haft_system_free|haft_unpin|haft_(un)?hold": NOTHING,
    r"haft_pin": Summary(written={argument(0)}, stored={(argument(0), argument(1))}),
    r"object_release|haft_release": RELEASES,
    r"haft_weak_acquire": Summary(returned={NEW}, stored={(NEW, argument(0))}),
    r"haft_weak_release": NOTHING,

    # A string holds no object, and its buffer is copied before it is written. So the buffer counts as a part of it.
    r"string_copy|haft_string_(make|reshape|append_bytes)": WRITES_FIRST,
    r"string_bytes": GIVES_FIRST,
    r"string_drop": NOTHING,

    # Tasks. A job belongs to the owner of its group, and a coroutine to nobody.
    r"haft_task_spawn": Summary(stored={(argument(0), argument(2))}),
    r"haft_task_spawn_coroutine": Summary(effects={"io"}, stored={(STATE, argument(1))}),
    r"haft_task_\w+|haft_scheduler_run_round|raise_cancellation|poll_requests|haft_exception_free": NOTHING,
    r"haft_wait_blocking|haft_can_be_stopped": IO,

    # The library. A batch's own room counts as new memory, and a variant's box as a part of the variant.
    r"haft_batch_begin": Summary(written={argument(0)}, stored={(argument(0), NEW)}),
    r"slot_of": GIVES_FIRST,
    # No script can see a dictionary's list of iterators, nor the cache of patterns.
    r"iterator_enlist|haft_iterator_finish": WRITES_FIRST,
    r"haft_iterators_\w+|haft_pattern_release": NOTHING,
    r"haft_attachment": GIVES_NEW,
}

# A call through a pointer is known by the field that the pointer was loaded from. The first two fields of HaftHooks
# are unions, which have numbers for names.
CALLS_THROUGH = {
    "HaftHooks.0": Summary(effects={"hooks"}, written={argument(0)}, returned={NEW}),
    "HaftHooks.1": Summary(effects={"hooks"}, returned={NEW}, stored={(NEW, argument(0, 1))}),
    "HaftHooks.assign": Summary(effects={"hooks"}, stored={(argument(0), argument(1, 1))}),
    "HaftHooks.equals": Summary(effects={"hooks"}),
    "HaftHooks.compare": Summary(effects={"hooks"}),
    "HaftClass.call": Summary(called={argument(0)}),
    "HaftClass.destroy": RELEASES,
    "HaftType.drop": Summary(released={argument(0, 1)}),
    "HaftType.copy": COPIES,
    "HaftType.move": COPIES,
    "Host.print": IO,
}

# Fields whose changes no script can see: counts, and what only makes things faster.
BOOKKEEPING = {"HaftObject.count", "WeakCell.count", "Job.count", "Group.count", "Pattern.count", "Table.recent",
               "HaftRuntime.checking"}

# Fields that point to a descriptor, which is constant.
DESCRIPTORS = {"HaftObject.descriptor", "Variant.type", "Batch.type", "Order.element", "HaftSlot.type", "Ref.seen_as",
               "Job.result_type"}

# What reaching a function in the call graph means. Nothing is looked for beyond those of the second kind: a panic ends
# the script, haft_try stops an exception, and another stack is still the same task.
CONTROL = {"_Unwind_ForcedUnwind": "raises", "haft_stack_switch": "yields"}
BARRIERS = re.compile(r"haft_panic\w*|haft_assertion_failed|haft_abandon|haft_try|haft_run_with_stack")


def model_of(name: str) -> Summary | None:
    return next((model for pattern, model in FUNCTIONS.items() if re.fullmatch(pattern, name)), None)
