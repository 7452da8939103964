"""Task groups, jobs and coroutines. A hook may yield, so other code can run in the middle of its caller."""

from bodies import body, entry
from features.closures import closure
from model import Feature, Signature, Sort, Type, Unfit, Variable, require
from writer import Scope

feature = Feature(share=0.3)
coroutines = Feature(share=0.2)


class Task(Type):
    """A task group, or with a `result` a job."""

    is_storable = is_copyable = False
    is_borrowed = True

    def __init__(self, name: str, result: Type | None = None) -> None:
        super().__init__(name)
        self.result = result

    def digest(self, value: str) -> str:
        if self.result is None:
            raise Unfit
        require(not self.result.is_handle)
        return self.result.digest(f"{value}.join()")


GROUP = Task("taskgroup")


def job_scope(scope: Scope, group: Variable) -> Scope:
    """What a job may borrow: in the function that declares its group, all that outlives the group."""
    is_declared_here = not group.is_fixed
    return scope.with_borrows(scope.variables.index(group) + 1 if is_declared_here else 0).deeper()


def launch_in(scope: Scope, group: Variable) -> str:
    """Launches a job, perhaps with a result of any type."""
    if scope.chance(0.7):
        return f"{group.name}.launch({closure(job_scope(scope, group), Signature())});"
    result = scope.some_type(lambda t: t.is_storable)
    launched = f"{group.name}.launch<{result.name}>({closure(job_scope(scope, group), Signature(result))})"
    job = Variable(scope.fresh("j"), Task(f"job<{result.name}>", result), is_fixed=True)
    return f"{job.type.name} {scope.declare(job)} = {launched};"


@feature.rule(Sort.OPENING, 4)
def group_declaration(scope: Scope) -> str:
    """A task group and its first jobs."""
    group = Variable(scope.fresh("k"), GROUP)
    scope.declare(group)
    return "\n".join([f"taskgroup {group.name};", *(launch_in(scope, group) for _ in range(scope.one_of(1, 1, 2)))])


@feature.rule(Sort.STATEMENT, 1.5)
def launch(scope: Scope) -> str:
    """A further job."""
    return launch_in(scope, scope.variable(lambda v: v.type is GROUP))


@feature.rule(Sort.VALUE, 6, is_leaf=True)
def join(scope: Scope, type_: Type) -> str:
    """A job's result."""
    job = scope.with_borrows().variable(lambda v: isinstance(v.type, Task) and v.type.result is type_)
    return f"{job.name}.join()"


@feature.rule(Sort.ENDING, 8)
def move_into_job(scope: Scope, variable: Variable) -> str:
    """Leaves a resource to a job."""
    group = scope.variable(lambda v: v.type is GROUP)
    return f"{group.name}.launch({closure(job_scope(scope, group), Signature(), moved=variable)});"


@feature.rule(Sort.UPSET, 5, is_leaf=True)
@coroutines.rule(Sort.UPSET, 5, is_leaf=True)
def switch(scope: Scope) -> str:
    """Lets the others run."""
    return "yield();"


@coroutines.rule(Sort.UPSET, 4)
def start_coroutine(scope: Scope) -> str:
    """Starts a coroutine, which may outlive `main`."""
    require(scope.block_depth < 3)
    text = body(entry(scope, Signature()), is_hook=True)
    return f"createCoRoutine(function({scope.fresh('d')}) {text}, null);{scope.one_of('', ' yield();')}"
