// net::Listener and net::Socket: TCP as resources. Descriptors never block; a task that must wait lets the others run.
#include <errno.h>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "lib/io.h"
#include "lib/number.h"
#include "tasks/scheduler.h"

enum { READ_AHEAD = 4096, LARGEST_RECEIVE = 64 * 1024 };

// A listener or a socket.
typedef struct {
    int descriptor;
    int32_t port;       // a listener's own
    HaftString address; // "HOST:PORT", for messages
    HaftString ahead;   // received with a smaller request; unread from `ahead_start`
    uint32_t ahead_start;
} Endpoint;

static _Noreturn void throw_failure(const char *verb, const HaftString *address, const char *reason, HaftSite site) {
    haft_throw_formatted(site, "Cannot %s %s: %s", verb, string_bytes(address), reason);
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

typedef union {
    struct sockaddr any;
    struct sockaddr_in four;
    struct sockaddr_in6 six;
} Address;

static int32_t port_of(const Address *address) {
    return ntohs(address->any.sa_family == AF_INET6 ? address->six.sin6_port : address->four.sin_port);
}

static void close_descriptor(const int *descriptor) {
    if (*descriptor >= 0) (void)close(*descriptor);
}

// Takes over the descriptor and the address.
static Endpoint *make_endpoint(int *descriptor, HaftString address) {
    Endpoint *endpoint = heap_allocate(sizeof(Endpoint));
    *endpoint = (Endpoint){.descriptor = *descriptor, .address = address};
    // A script sends a message when it means to, and would stall for the delayed acknowledgement of the last.
    (void)setsockopt(*descriptor, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
    *descriptor = -1;
    return endpoint;
}

static void free_candidates(struct addrinfo *const *candidates) {
    if (*candidates) freeaddrinfo(*candidates);
}

// Gives zero or the system's error.
typedef int Establish(int descriptor, const struct addrinfo *candidate);

// Tries each address that the name has. Looking up a name that is not numeric blocks the thread.
static Endpoint *establish(const HaftString *host, int32_t port, Establish *attempt, const char *verb, HaftSite site) {
    CLEANUP(string_drop) HaftString address = describe(string_bytes(host), port);
    if (port < 0 || port > UINT16_MAX) throw_failure(verb, &address, "The port is not from 0 to 65535", site);
    char service[NUMBER_ROOM];
    *haft_write_signed(service, port) = '\0';
    struct addrinfo hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV};
    CLEANUP(free_candidates) struct addrinfo *candidates = NULL;
    int status = getaddrinfo(path_of(host), service, &hints, &candidates);
    if (status != 0) throw_failure(verb, &address, status == EAI_SYSTEM ? strerror(errno) : gai_strerror(status), site);
    int error = 0;
    for (const struct addrinfo *candidate = candidates; candidate; candidate = candidate->ai_next) {
        CLEANUP(close_descriptor)
        int descriptor = socket(candidate->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
        error = descriptor < 0 ? errno : attempt(descriptor, candidate);
        if (error == 0) return make_endpoint(&descriptor, describe(string_bytes(host), port));
    }
    throw_failure(verb, &address, strerror(error), site);
}

static int start_listening(int descriptor, const struct addrinfo *candidate) {
    (void)setsockopt(descriptor, SOL_SOCKET, SO_REUSEADDR, &(int){1}, sizeof(int));
    bool is_listening =
        bind(descriptor, candidate->ai_addr, candidate->ai_addrlen) == 0 && listen(descriptor, SOMAXCONN) == 0;
    return is_listening ? 0 : errno;
}

// Connecting again tells how the first attempt stands.
static int start_connection(int descriptor, const struct addrinfo *candidate) {
    while (connect(descriptor, candidate->ai_addr, candidate->ai_addrlen) != 0 && errno != EISCONN) {
        if (errno != EINPROGRESS && errno != EALREADY && errno != EINTR) return errno;
        haft_task_await_descriptor(descriptor, POLLOUT);
    }
    return 0;
}

void haft_net_listen(Endpoint **result, const HaftString *host, int32_t port, HaftSite site) {
    Endpoint *listener = establish(host, port, start_listening, "listen on", site);
    Address bound = {0};
    (void)getsockname(listener->descriptor, &bound.any, &(socklen_t){sizeof bound});
    listener->port = port_of(&bound);
    string_drop(&listener->address);
    listener->address = describe(string_bytes(host), listener->port);
    *result = listener;
}

// Arguments are held, since other tasks may change the variables that they are in.
void haft_net_connect(Endpoint **result, const HaftString *host, int32_t port, HaftSite site) {
    CLEANUP(string_drop) HaftString held;
    string_copy(&held, host);
    *result = establish(&held, port, start_connection, "connect to", site);
}

int32_t haft_net_port(Endpoint *const *value) {
    return (*value)->port;
}

// For a call that has failed: waits if it would have blocked, and raises unless it is worth another try.
static void recover(const Endpoint *endpoint, short events, const char *verb, HaftSite site) {
    if (errno == EAGAIN)
        haft_task_await_descriptor(endpoint->descriptor, events);
    else if (errno != EINTR)
        throw_failure(verb, &endpoint->address, strerror(errno), site);
}

void haft_net_accept(Endpoint **result, Endpoint *const *value, HaftSite site) {
    const Endpoint *listener = *value;
    for (;;) {
        Address peer = {0};
        socklen_t size = sizeof peer;
        int descriptor = accept4(listener->descriptor, &peer.any, &size, SOCK_NONBLOCK | SOCK_CLOEXEC);
        if (descriptor >= 0) {
            char host[NI_MAXHOST] = "";
            (void)getnameinfo(&peer.any, size, host, sizeof host, NULL, 0, NI_NUMERICHOST);
            *result = make_endpoint(&descriptor, describe(host, port_of(&peer)));
            return;
        }
        // A peer that gave up while it was queued is no fault of the listener's.
        if (errno != ECONNABORTED && errno != EPROTO) recover(listener, POLLIN, "accept on", site);
    }
}

void haft_net_send(Endpoint *const *value, const HaftString *data, HaftSite site) {
    const Endpoint *socket = *value;
    CLEANUP(string_drop) HaftString held;
    string_copy(&held, data);
    for (size_t sent = 0; sent < string_length(&held);) {
        ssize_t count = send(socket->descriptor, string_bytes(&held) + sent, string_length(&held) - sent, MSG_NOSIGNAL);
        if (count < 0)
            recover(socket, POLLOUT, "send to", site);
        else
            sent += (size_t)count;
    }
}

// False, with `errno` set, if nothing has come. The block is not on the stack while its task waits.
static NEVER_INLINE bool read_ahead(Endpoint *socket, size_t most) {
    char block[LARGEST_RECEIVE];
    size_t size = min_size(max_size(most, READ_AHEAD), sizeof block);
    // The end of the block is the part that is nearest to the stack in use.
    char *start = block + sizeof block - size;
    ssize_t count = recv(socket->descriptor, start, size, 0);
    if (count >= 0) haft_string_make(&socket->ahead, start, (size_t)count);
    return count >= 0;
}

void haft_net_receive(HaftString *result, Endpoint *const *value, uint32_t most, HaftSite site) {
    Endpoint *socket = *value;
    while (most > 0 && string_length(&socket->ahead) == 0 && !read_ahead(socket, most))
        recover(socket, POLLIN, "receive from", site);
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
    if (close(endpoint->descriptor) != 0 && errno != EINTR)
        throw_failure("close", &endpoint->address, strerror(errno), site);
}

void haft_net_drop(Endpoint *const *value) {
    if (!*value) return;
    close_descriptor(&(*value)->descriptor);
    free_endpoint(value);
}
