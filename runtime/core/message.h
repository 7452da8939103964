// The runtime's own messages, on standard error.
#pragma once

// Writes one line, cut short if it is very long. It allocates nothing.
__attribute__((format(printf, 1, 2))) void haft_report_line(const char *format, ...);
