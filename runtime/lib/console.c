// Standard input and output, and the command line.
#include "lib/array.h"
#include "lib/io.h"

// A failure to write is remembered by the stream, and reported when the program ends.
void haft_print(const HaftString *text) {
    const Host *host = &runtime()->host;
    if (UNLIKELY(host->print))
        host->print(string_bytes(text), string_length(text), host->print_context);
    else
        haft_stream_write(haft_stream_output(), string_bytes(text), string_length(text));
}

// A prompt must be seen before its answer is awaited.
void haft_read_input(HaftString *result) {
    Stream *input = haft_stream_input();
    if (haft_stream_awaited(input) != NO_DESCRIPTOR) haft_stream_flush(haft_stream_output());
    haft_read_line(result, input);
    size_t length = string_length(result);
    if (length > 0 && string_bytes(result)[length - 1] == '\n') haft_string_reshape(result, length - 1);
}

HaftArray *haft_command_line(const HaftClass *result_class) {
    HaftArray *arguments = (HaftArray *)haft_allocate(result_class);
    const HaftRuntime *state = runtime();
    for (uint32_t i = 0; i < state->argument_count; i++)
        haft_string_from_c(haft_array_add_empty_string(arguments), state->arguments[i]);
    return arguments;
}
