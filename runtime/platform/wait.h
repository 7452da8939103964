// Blocking the thread until a descriptor is ready, a time has come or another thread wakes it.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum { WAIT_READ = 1, WAIT_WRITE = 4 } WaitDirection;

typedef struct {
    int descriptor;    // a negative one is never ready
    int16_t direction; // a WaitDirection
    int16_t readiness; // set by the wait: not zero if the descriptor is ready, closed or in error
} WaitRequest;

// A deadline is a time of haft_clock_microseconds, or one of these.
#define DEADLINE_NOW UINT64_C(0)
#define DEADLINE_NEVER UINT64_MAX

// Gives the number of requests that are ready, 0 at the deadline, or -1 with `errno` set. No signal cuts it short.
int haft_wait(WaitRequest *requests, size_t count, uint64_t deadline);

// A waker is a descriptor that any thread can make ready for reading, until it is cleared.
int haft_waker_create(void); // -1 on failure
void haft_waker_signal(int waker);
void haft_waker_clear(int waker);
void haft_waker_destroy(int waker);
