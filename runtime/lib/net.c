// net::Listener and net::Socket: TCP as resources. Descriptors never block; a task that must wait lets the others run.
#include <string.h>

#include "core/stack.h"
#include "lib/number.h"
#include "lib/tcp.h"
#include "tasks/scheduler.h"

enum { READ_AHEAD = 4096 };

// A listener or a socket.
typedef struct {
    Descriptor descriptor;
    int32_t port;       // a listener's own
    HaftString address; // "HOST:PORT", for messages
    HaftString ahead;   // what came beyond a small request; unread from `ahead_start`
    uint32_t ahead_start;
} Endpoint;

static _Noreturn void throw_reason(const char *verb, const HaftString *address, const char *reason, HaftSite site) {
    haft_throw_formatted(site, "Cannot %s %s: %s", verb, string_bytes(address), reason);
}

static _Noreturn void throw_failure(const char *verb, const HaftString *address, SystemError error, HaftSite site) {
    ErrorText reason = haft_error_text(error);
    throw_reason(verb, address, reason.text, site);
}

static HaftString describe(const char *host, int32_t port) {
    HaftString address = {0};
    bool has_brackets = strchr(host, ':') != NULL;
    char digits[NUMBER_ROOM];
    haft_string_append_bytes(&address, "[", has_brackets);
    haft_string_append_bytes(&address, host, strlen(host));
    haft_string_append_bytes(&address, has_brackets ? "]:" : ":", 1 + has_brackets);
    haft_string_append_bytes(&address, digits, (size_t)(haft_write_signed(digits, port) - digits));
    return address;
}

static void close_if_open(const Descriptor *descriptor) {
    if (*descriptor != NO_DESCRIPTOR) (void)haft_close_descriptor(*descriptor);
}

// Takes over the descriptor, which is held. The caller fills in the address.
static Endpoint *make_endpoint(Descriptor *descriptor) {
    Endpoint *endpoint = heap_allocate(sizeof(Endpoint));
    *endpoint = (Endpoint){.descriptor = *descriptor};
    // A script sends a message when it means to, and would stall for the delayed acknowledgement of the last.
    haft_network_send_promptly(*descriptor);
    *descriptor = NO_DESCRIPTOR;
    return endpoint;
}

typedef struct {
    const char *host;
    uint16_t port;
    SystemError error;
    Addresses found;
} Lookup;

static void look_up(void *data) {
    Lookup *lookup = data;
    lookup->error = haft_network_look_up(lookup->host, lookup->port, &lookup->found);
}

static SystemError connect_to(Descriptor descriptor, const Address *address) {
    for (;;) {
        SystemError error = haft_network_connect(descriptor, address);
        if (error != NETWORK_NOT_READY) return error;
        haft_task_await_descriptor(descriptor, WAIT_WRITE);
    }
}

// Looking up a host that is not numeric blocks the thread. `verb` and `name` are for the message.
static Addresses addresses_of(const HaftString *host, int32_t port, const char *verb, const HaftString *name,
                              HaftSite site) {
    if (port < 0 || port > UINT16_MAX) throw_reason(verb, name, "The port is not from 0 to 65535", site);
    Lookup lookup = {.host = path_of(host), .port = (uint16_t)port};
    haft_run_with_stack(LOOKUP_STACK_SIZE, look_up, &lookup);
    if (lookup.error) throw_failure(verb, name, lookup.error, site);
    ASSERT(lookup.found.count > 0);
    return lookup.found;
}

// False, with `error` set, on failure.
static bool open_socket(const Address *address, Descriptor *descriptor, SystemError *error) {
    *error = haft_network_open(address, descriptor);
    if (!*error) haft_hold_descriptor(*descriptor);
    return !*error;
}

static Endpoint *listen_on_first(const Addresses *addresses, SystemError *error) {
    for (const Address *address = addresses->items; address < addresses->items + addresses->count; address++) {
        CLEANUP(close_if_open) Descriptor descriptor = NO_DESCRIPTOR;
        if (open_socket(address, &descriptor, error)) *error = haft_network_listen(descriptor, address);
        if (!*error) return make_endpoint(&descriptor);
    }
    return NULL;
}

static Endpoint *connect_to_first(const Addresses *addresses, SystemError *error) {
    for (const Address *address = addresses->items; address < addresses->items + addresses->count; address++) {
        CLEANUP(close_if_open) Descriptor descriptor = NO_DESCRIPTOR;
        if (open_socket(address, &descriptor, error)) *error = connect_to(descriptor, address);
        if (!*error) return make_endpoint(&descriptor);
    }
    return NULL;
}

void haft_net_listen(Endpoint **result, const HaftString *host, int32_t port, HaftSite site) {
    CLEANUP(string_drop) HaftString name = describe(string_bytes(host), port);
    Addresses addresses = addresses_of(host, port, "listen on", &name, site);
    SystemError error = 0;
    Endpoint *listener = listen_on_first(&addresses, &error);
    if (!listener) throw_failure("listen on", &name, error, site);
    Address bound = haft_network_own_address(listener->descriptor);
    listener->port = haft_network_describe(&bound).port;
    listener->address = describe(string_bytes(host), listener->port);
    *result = listener;
}

// `host` is not read once this has waited, since other tasks may change the variable that it is in.
void haft_net_connect(Endpoint **result, const HaftString *host, int32_t port, HaftSite site) {
    CLEANUP(string_drop) HaftString name = describe(string_bytes(host), port);
    Addresses addresses = addresses_of(host, port, "connect to", &name, site);
    SystemError error = 0;
    Endpoint *socket = connect_to_first(&addresses, &error);
    if (!socket) throw_failure("connect to", &name, error, site);
    string_copy(&socket->address, &name);
    *result = socket;
}

int32_t haft_net_port(Endpoint *const *value) {
    return (*value)->port;
}

// For a call that has failed: waits if it only was not ready, and else raises.
static void recover(const Endpoint *endpoint, SystemError error, WaitDirection direction, const char *verb,
                    HaftSite site) {
    if (error != NETWORK_NOT_READY) throw_failure(verb, &endpoint->address, error, site);
    haft_task_await_descriptor(endpoint->descriptor, direction);
}

void haft_net_accept(Endpoint **result, Endpoint *const *value, HaftSite site) {
    const Endpoint *listener = *value;
    Descriptor descriptor = NO_DESCRIPTOR;
    Address address;
    for (;;) {
        SystemError error = haft_network_accept(listener->descriptor, &descriptor, &address);
        if (!error) break;
        recover(listener, error, WAIT_READ, "accept on", site);
    }
    haft_hold_descriptor(descriptor);
    AddressText peer = haft_network_describe(&address);
    *result = make_endpoint(&descriptor);
    (*result)->address = describe(peer.host, peer.port);
}

// The data are held, since other tasks may change the variable that they are in.
void haft_net_send(Endpoint *const *value, const HaftString *data, HaftSite site) {
    const Endpoint *socket = *value;
    CLEANUP(string_drop) HaftString held;
    string_copy(&held, data);
    size_t length = string_length(&held);
    for (size_t sent = 0, count = 0; sent < length; sent += count) {
        SystemError error = haft_network_send(socket->descriptor, string_bytes(&held) + sent, length - sent, &count);
        if (error) recover(socket, error, WAIT_WRITE, "send to", site);
    }
}

// Waits until there are unread bytes, or the peer has closed.
static void read_ahead(Endpoint *socket, size_t most, HaftSite site) {
    size_t size = min_size(max_size(most, READ_AHEAD), LARGEST_RECEIVE);
    while (string_length(&socket->ahead) == 0) {
        SystemError error = receive_into(&socket->ahead, socket->descriptor, size, &(size_t){0});
        if (!error) return;
        recover(socket, error, WAIT_READ, "receive from", site);
    }
}

void haft_net_receive(HaftString *result, Endpoint *const *value, uint32_t most, HaftSite site) {
    Endpoint *socket = *value;
    if (most > 0) read_ahead(socket, most, site);
    size_t unread = string_length(&socket->ahead) - socket->ahead_start;
    if (socket->ahead_start == 0 && unread <= most)
        string_copy(result, &socket->ahead);
    else
        haft_string_make(result, string_bytes(&socket->ahead) + socket->ahead_start, min_size(unread, most));
    socket->ahead_start += string_length(result);
    if (unread > most) return;
    haft_string_reshape(&socket->ahead, 0);
    socket->ahead_start = 0;
}

static void free_endpoint(Endpoint *const *value) {
    string_drop(&(*value)->address);
    string_drop(&(*value)->ahead);
    heap_free(*value, sizeof(Endpoint));
}

void haft_net_close(Endpoint *const *value, HaftSite site) {
    CLEANUP(free_endpoint) Endpoint *endpoint = *value;
    SystemError error = haft_close_descriptor(endpoint->descriptor);
    if (error) throw_failure("close", &endpoint->address, error, site);
}

void haft_net_drop(Endpoint *const *value) {
    if (!*value) return;
    close_if_open(&(*value)->descriptor);
    free_endpoint(value);
}
