// Errors on Linux: a positive one is an `errno`, and a negative one comes from getaddrinfo.
#include "platform/error.h"

#include <netdb.h>
#include <stdio.h>
#include <string.h>

ErrorText haft_error_text(SystemError error) {
    ErrorText result;
    char scratch[sizeof result.text];
    const char *text = error < 0 ? gai_strerror(error) : strerror_r(error, scratch, sizeof scratch);
    (void)snprintf(result.text, sizeof result.text, "%s", text);
    return result;
}
