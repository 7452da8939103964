#include "tasks/poller.h"

#include "core/holdings.h"
#include "core/stop.h"
#include "platform/stream.h"

// Leaves room for one more, as haft_wait_for_any asks.
static size_t gather_requests(Poller *poller) {
    size_t count = 0;
    for (Link *link = poller->watches.next; link != &poller->watches; link = link->next) {
        if (count + 1 >= poller->capacity) {
            poller->capacity = max_size(2 * poller->capacity, 16);
            poller->requests = haft_system_resize(poller->requests, poller->capacity * sizeof(WaitRequest));
        }
        poller->requests[count++] = MEMBER_OF(link, Watch, link)->request;
    }
    return count;
}

void haft_poller_poll(Poller *poller, bool may_block, void (*wake)(Watch *watch)) {
    size_t count = gather_requests(poller);
    // Whoever the program waits for may be waiting for its output.
    if (may_block) haft_stream_flush(haft_stream_output());
    if (haft_wait_for_any(poller->requests, count, may_block ? DEADLINE_NEVER : DEADLINE_NOW) != WAIT_READY) return;
    Link *link = poller->watches.next;
    for (size_t i = 0; i < count; i++) {
        Watch *watch = MEMBER_OF(link, Watch, link);
        link = link->next;
        if (poller->requests[i].readiness == 0) continue;
        ring_remove(&watch->link);
        wake(watch);
    }
}
