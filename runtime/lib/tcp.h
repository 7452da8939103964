// What `socket` and `net::` share.
#pragma once

#include "lib/io.h"
#include "platform/network.h"

enum { LARGEST_RECEIVE = 64 * 1024 };

// Appends up to `most` bytes that have arrived. The room for them is on the heap, as a stack may be too small for it.
static inline SystemError receive_into(HaftString *text, Descriptor socket, size_t most, size_t *count) {
    char *block = haft_system_allocate(most);
    SystemError error = haft_network_receive(socket, block, most, count);
    haft_string_append_bytes(text, block, *count);
    haft_system_free(block);
    return error;
}
