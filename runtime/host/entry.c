// The way into a plain library's exported functions. Its globals start with its first call, in the default runtime,
// and end when the process exits or the library is unloaded.
#include "core/holdings.h"
#include "core/panic.h"
#include "host/call.h"
#include "host/module.h"
#include "platform/environment.h"
#include "tasks/coroutine.h"

// A fixed module's `status` is its ModuleStatus, plus this for each call from C that has not returned.
enum { ONE_CALL = MODULE_ENDED + 1 };

// What a HaftEntry holds.
typedef struct {
    HaftModule *module; // NULL if the call was refused
    StackLimits outer;  // if its top is zero, no other call is running, and only `module` counts
    Visit visit;        // its module is NULL unless a task other than the first has called
} Entry;

_Static_assert(sizeof(Entry) <= sizeof(HaftEntry), "generated code reserves a HaftEntry");

static void set_status(HaftModule *module, ModuleStatus status) {
    module->status = module->status - (module->status % ONE_CALL) + status;
}

// If a script has called `exit`, tasks that cannot be cancelled are still inside the module. They must never go on
// once its globals are gone, so the destructors get a scheduler of their own.
static void leave_tasks_behind_on_exit(const HaftModule *module) {
    Ending ending;
    haft_coroutines_begin_ending(&ending, module);
    haft_coroutines_finish_ending(&ending);
    if (module->status >= ONE_CALL || haft_coroutines_is_running_one_of(module)) runtime()->scheduler = NULL;
}

static void end_instance(void *module) {
    Instance *instance = *instance_link(runtime(), module);
    leave_tasks_behind_on_exit(module);
    haft_instance_end(instance);
    set_status(module, MODULE_ENDED);
    haft_instance_destroy(instance);
    haft_attachments_end();
    if (!runtime()->instances.latest && haft_report_leaks()) haft_exit_at_once(EXIT_LEAK);
}

static void end_at_unload(void *module) {
    HaftRuntime *previous = haft_thread_switch_runtime(&haft_state);
    haft_call_quietly(module, end_instance, module);
    haft_thread_switch_runtime(previous);
}

static void start(void *data) {
    HaftModule *module = data;
    if (runtime_is_created(runtime())) haft_throw_text("The script was built without --module", NULL);
    if (module->status % ONE_CALL != MODULE_NEW) haft_throw_text("The script's globals do not exist", NULL);
    Instance *instance = haft_instance_create(module);
    if (!haft_at_unload(end_at_unload, module)) haft_panic_out_of_memory();
    set_status(module, MODULE_READY);
    haft_instance_start(instance);
}

// The outcome is published again by haft_leave.
static COLD bool try_to_start(HaftModule *module) {
    HaftRuntime *state = runtime();
    if (haft_call_with_outcome(state, module, start, module)) return true;
    if (!runtime_is_created(state) && module->status % ONE_CALL == MODULE_READY) set_status(module, MODULE_FAILED);
    state->host.pending_outcome = state->host.outcome;
    return false;
}

static NEVER_INLINE bool enter_slowly(HaftModule *module, Entry *entry) {
    HaftRuntime *state = runtime();
    *entry = (Entry){0};
    if (runtime_is_created(state)) return try_to_start(module);
    entry->module = module;
    entry->outer = call_enter_stack(state);
    module->status += ONE_CALL;
    if (state->scheduler) haft_coroutines_begin_visit(&entry->visit, module);
    return module->status % ONE_CALL == MODULE_READY || try_to_start(module);
}

// The usual call is the only one, on a thread's own stack.
bool haft_enter(HaftModule *module, HaftEntry *reserved) {
    Entry *entry = (Entry *)reserved;
    Context *context = &haft_state.context;
    const StackLimits *thread = &haft_thread_stack_limits;
    bool is_usual = runtime() == &haft_state && module->status == MODULE_READY && context->stack_top == 0;
    if (UNLIKELY(!is_usual || !is_running_within(thread))) return enter_slowly(module, entry);
    context_set_stack_limits(context, *thread);
    module->status = MODULE_READY + ONE_CALL;
    entry->module = module;
    entry->outer.top = 0;
    return true;
}

static NEVER_INLINE void leave_slowly(const Entry *entry) {
    HaftRuntime *state = runtime();
    call_publish_outcome(state);
    if (!entry->module) return;
    entry->module->status -= ONE_CALL;
    if (entry->visit.module) haft_coroutines_finish_visit(&entry->visit);
    context_set_stack_limits(&state->context, entry->outer);
}

void haft_leave(HaftEntry *reserved) {
    const Entry *entry = (const Entry *)reserved;
    if (UNLIKELY(!entry->module || entry->outer.top)) {
        leave_slowly(entry);
        return;
    }
    entry->module->status -= ONE_CALL;
    haft_state.context.stack_limit = haft_state.context.stack_top = 0;
    call_publish_outcome(&haft_state);
}
