// Standard input and output, and the command line. They go through stdio, so they keep their order with a host's.
#include <stdio.h>

#include "lib/array.h"
#include "lib/io.h"

void haft_print(const HaftString *text) {
    const Host *host = &haft_state.host;
    if (UNLIKELY(host->print))
        host->print(string_bytes(text), string_length(text), host->print_context);
    else
        (void)fwrite(string_bytes(text), 1, string_length(text), stdout);
}

// A prompt must be seen before its answer is awaited.
void haft_read_input(HaftString *result) {
    if (stream_is_drained(stdin)) (void)fflush(stdout);
    haft_read_line(result, stdin);
    size_t length = string_length(result);
    if (length > 0 && string_bytes(result)[length - 1] == '\n') haft_string_reshape(result, length - 1);
}

HaftArray *haft_command_line(const HaftClass *result_class) {
    HaftArray *arguments = (HaftArray *)haft_allocate(result_class);
    for (uint32_t i = 0; i < haft_state.argument_count; i++)
        haft_string_from_c(haft_array_add_empty_string(arguments), haft_state.arguments[i]);
    return arguments;
}
