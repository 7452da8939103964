#include "platform/network.h"

#include <errno.h>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

_Static_assert(sizeof(struct sockaddr_in6) <= sizeof((Address){0}.words), "an address of either family fits");

static struct sockaddr *raw(const Address *address) {
    return (struct sockaddr *)address->words;
}

static Address address_from(const void *bytes, size_t size) {
    Address address = {.size = (uint32_t)size};
    memcpy(address.words, bytes, size);
    return address;
}

SystemError haft_network_look_up(const char *host, uint16_t port, Addresses *addresses) {
    char service[sizeof "65535"];
    (void)snprintf(service, sizeof service, "%u", port);
    struct addrinfo hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV};
    struct addrinfo *found = NULL;
    int status = 0;
    do status = getaddrinfo(host, service, &hints, &found);
    while (status == EAI_SYSTEM && errno == EINTR);
    if (status != 0) return status == EAI_SYSTEM && errno != 0 ? errno : status;
    addresses->count = 0;
    for (const struct addrinfo *item = found; item && addresses->count < ADDRESS_LIMIT; item = item->ai_next)
        addresses->items[addresses->count++] = address_from(item->ai_addr, item->ai_addrlen);
    freeaddrinfo(found);
    return 0;
}

Address haft_network_ipv4_address(uint32_t host, uint16_t port) {
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_port = htons(port), .sin_addr = {htonl(host)}};
    return address_from(&address, sizeof address);
}

AddressText haft_network_describe(const Address *address) {
    _Static_assert(offsetof(struct sockaddr_in, sin_port) == offsetof(struct sockaddr_in6, sin6_port), "one port");
    AddressText text = {.port = ntohs(((const struct sockaddr_in *)address->words)->sin_port)};
    (void)getnameinfo(raw(address), address->size, text.host, sizeof text.host, NULL, 0, NI_NUMERICHOST);
    return text;
}

SystemError haft_network_open(const Address *address, Descriptor *result) {
    *result = socket(raw(address)->sa_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    return *result < 0 ? errno : 0;
}

Address haft_network_own_address(Descriptor socket) {
    Address address = {.size = sizeof address.words};
    (void)getsockname(socket, raw(&address), &address.size);
    return address;
}

void haft_network_send_promptly(Descriptor socket) {
    (void)setsockopt(socket, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
}

// Of a call that has just failed.
static SystemError last_error(void) {
    bool is_pending = errno == EAGAIN || errno == EINPROGRESS || errno == EALREADY || errno == EINTR;
    return is_pending ? NETWORK_NOT_READY : errno;
}

// Connecting again tells how the first attempt stands.
SystemError haft_network_connect(Descriptor socket, const Address *address) {
    if (connect(socket, raw(address), address->size) == 0 || errno == EISCONN) return 0;
    return errno == EAGAIN ? EAGAIN : last_error(); // here it means that no local port is free
}

// A peer that gave up while it was queued is no fault of the listener's.
SystemError haft_network_accept(Descriptor listener, Descriptor *peer, Address *address) {
    do {
        *address = (Address){.size = sizeof address->words};
        *peer = accept4(listener, raw(address), &address->size, SOCK_NONBLOCK | SOCK_CLOEXEC);
    } while (*peer < 0 && (errno == ECONNABORTED || errno == EPROTO || errno == EINTR));
    return *peer < 0 ? last_error() : 0;
}

static SystemError outcome_of(ssize_t result, size_t *count) {
    *count = result < 0 ? 0 : (size_t)result;
    return result < 0 ? last_error() : 0;
}

SystemError haft_network_send(Descriptor socket, const char *bytes, size_t length, size_t *count) {
    return outcome_of(TEMP_FAILURE_RETRY(send(socket, bytes, length, MSG_NOSIGNAL)), count);
}

SystemError haft_network_receive(Descriptor socket, char *buffer, size_t size, size_t *count) {
    return outcome_of(TEMP_FAILURE_RETRY(recv(socket, buffer, size, 0)), count);
}

// A server that restarts can take its port again at once.
SystemError haft_network_listen(Descriptor socket, const Address *address) {
    (void)setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &(int){1}, sizeof(int));
    return bind(socket, raw(address), address->size) == 0 && listen(socket, SOMAXCONN) == 0 ? 0 : errno;
}
