// socket, the standard add-on: TCP over IPv4. It blocks the whole thread; net:: is the one that lets jobs run.
#include "lib/tcp.h"

enum { FOR_EVER = -1 }; // a timeout

typedef struct {
    HaftObject header;
    Descriptor descriptor;
    bool is_open, is_listening;
} Socket;

int32_t haft_socket_close(Socket *self) {
    if (!self->is_open) return -1;
    self->is_open = self->is_listening = false;
    return haft_close_descriptor(self->descriptor) ? -1 : 0;
}

void haft_socket_drop(Socket *self) {
    haft_socket_close(self);
}

bool haft_socket_is_active(const Socket *self) {
    return self->is_open;
}

static void adopt(Socket *self, Descriptor descriptor) {
    haft_hold_descriptor(descriptor);
    self->descriptor = descriptor;
    self->is_open = true;
}

static bool open_socket(Socket *self, const Address *address) {
    Descriptor descriptor = NO_DESCRIPTOR;
    if (self->is_open || haft_network_open(address, &descriptor)) return false;
    adopt(self, descriptor);
    return true;
}

static int32_t fail(Socket *self) {
    haft_socket_close(self);
    return -1;
}

// False after the timeout, or if a host has stopped the script.
static bool await(const Socket *self, WaitDirection direction, int64_t microseconds) {
    return haft_wait_blocking(self->descriptor, direction, microseconds) == WAIT_READY;
}

int32_t haft_socket_listen(Socket *self, uint16_t port) {
    Address address = haft_network_ipv4_address(0, port);
    if (!open_socket(self, &address)) return -1;
    self->is_listening = true;
    return haft_network_listen(self->descriptor, &address) ? fail(self) : 0;
}

int32_t haft_socket_connect(Socket *self, uint32_t host, uint16_t port) {
    Address address = haft_network_ipv4_address(host, port);
    if (!open_socket(self, &address)) return -1;
    SystemError error = 0;
    do error = haft_network_connect(self->descriptor, &address);
    while (error == NETWORK_NOT_READY && await(self, WAIT_WRITE, FOR_EVER));
    return error ? fail(self) : 0;
}

Socket *haft_socket_accept(Socket *self, int64_t timeout, const HaftClass *result_class) {
    if (!self->is_listening || !await(self, WAIT_READ, timeout)) return NULL;
    Descriptor descriptor = NO_DESCRIPTOR;
    if (haft_network_accept(self->descriptor, &descriptor, &(Address){0})) return NULL;
    Socket *peer = (Socket *)haft_allocate(result_class);
    adopt(peer, descriptor);
    return peer;
}

int32_t haft_socket_send(Socket *self, const HaftString *data) {
    if (!self->is_open || self->is_listening) return -1;
    size_t length = string_length(data);
    for (size_t sent = 0, count = 0; sent < length; sent += count) {
        SystemError error = haft_network_send(self->descriptor, string_bytes(data) + sent, length - sent, &count);
        if (error && !(error == NETWORK_NOT_READY && await(self, WAIT_WRITE, FOR_EVER))) return fail(self);
    }
    return (int32_t)length;
}

// Gives what has arrived, and closes the socket once the peer has and all is read.
void haft_socket_receive(HaftString *result, Socket *self, int64_t timeout) {
    enum { MOST_AT_ONCE = 1 << 20 };
    *result = (HaftString){0};
    if (!self->is_open || self->is_listening || !await(self, WAIT_READ, timeout)) return;
    size_t count = 0;
    SystemError error = 0;
    do error = receive_into(result, self->descriptor, LARGEST_RECEIVE, &count);
    while (count == LARGEST_RECEIVE && string_length(result) < MOST_AT_ONCE);
    if (count == 0 && error != NETWORK_NOT_READY) haft_socket_close(self);
}
