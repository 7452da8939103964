#include "platform/clock.h"

#include <time.h>

int64_t haft_clock_seconds(void) {
    return time(NULL);
}

uint64_t haft_clock_microseconds(void) {
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return ((uint64_t)now.tv_sec * 1000000) + ((uint64_t)now.tv_nsec / 1000);
}
