// poll(2) needs no descriptor of its own, and takes the requests as they are.
#include "platform/wait.h"

#include <errno.h>
#include <poll.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "platform/clock.h"

_Static_assert(WAIT_READ == POLLIN && WAIT_WRITE == POLLOUT, "a direction is passed to poll as it is");
_Static_assert(sizeof(WaitRequest) == sizeof(struct pollfd) &&
                   offsetof(WaitRequest, direction) == offsetof(struct pollfd, events) &&
                   offsetof(WaitRequest, readiness) == offsetof(struct pollfd, revents),
               "a request is passed to poll as it is");

static int poll_once(struct pollfd *requests, size_t count, uint64_t deadline) {
    enum { MILLION = 1000000 };
    if (deadline == DEADLINE_NEVER || deadline == DEADLINE_NOW) return poll(requests, count, deadline ? -1 : 0);
    uint64_t now = haft_clock_microseconds();
    uint64_t left = deadline > now ? deadline - now : 0;
    return ppoll(requests, count, &(struct timespec){(time_t)(left / MILLION), (long)(left % MILLION) * 1000}, NULL);
}

int haft_wait(WaitRequest *requests, size_t count, uint64_t deadline) {
    for (;;) {
        int ready_count = poll_once((struct pollfd *)requests, count, deadline);
        if (ready_count >= 0 || (errno != EINTR && errno != EAGAIN)) return ready_count;
    }
}

int haft_waker_create(void) {
    return eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
}

void haft_waker_signal(int waker) {
    (void)eventfd_write(waker, 1);
}

void haft_waker_clear(int waker) {
    eventfd_t count = 0;
    (void)eventfd_read(waker, &count);
}

void haft_waker_destroy(int waker) {
    (void)close(waker);
}
