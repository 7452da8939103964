// TCP over IPv4 and IPv6. Only looking up a name ever waits. Any other call that would have to wait gives
// NETWORK_NOT_READY, and is repeated once the socket is ready. haft_system_close closes a socket.
#pragma once

#include <stdint.h>

#include "platform/file.h"

enum {
    NETWORK_NOT_READY = INT32_MAX, // a SystemError that has no text
    ADDRESS_LIMIT = 16,
    LOOKUP_STACK_SIZE = 256 * 1024, // what haft_network_look_up may use
};

// A host and a port, in the system's own form.
typedef struct {
    uint32_t size;
    uint32_t words[7];
} Address;

typedef struct {
    size_t count;
    Address items[ADDRESS_LIMIT];
} Addresses;

typedef struct {
    char host[64]; // such as "127.0.0.1" or "::1"
    uint16_t port;
} AddressText;

// Gives at least one address, the best first.
SystemError haft_network_look_up(const char *host, uint16_t port, Addresses *addresses);
Address haft_network_ipv4_address(uint32_t host, uint16_t port); // host 0 stands for every interface
AddressText haft_network_describe(const Address *address);

// Makes a socket that suits the address.
SystemError haft_network_open(const Address *address, Descriptor *result);
Address haft_network_own_address(Descriptor socket);

// Makes the socket send small messages at once, where it would wait to join them with later ones.
void haft_network_send_promptly(Descriptor socket);

// Of these four, connecting and sending wait for the socket to be writable, and the others for it to be readable.
SystemError haft_network_connect(Descriptor socket, const Address *address);
SystemError haft_network_accept(Descriptor listener, Descriptor *peer, Address *address);
// `count` is the number of bytes that went or came. Receiving none without an error means that the peer has closed.
SystemError haft_network_send(Descriptor socket, const char *bytes, size_t length, size_t *count);
SystemError haft_network_receive(Descriptor socket, char *buffer, size_t size, size_t *count);

SystemError haft_network_listen(Descriptor socket, const Address *address);
