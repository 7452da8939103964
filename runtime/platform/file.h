// Open files and pipes, without a buffer. A signal never cuts a call short, and no child process inherits a file.
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "platform/error.h"

// The system's name for an open file, pipe or socket.
typedef int Descriptor;

enum { NO_DESCRIPTOR = -1 };

// The last two create a file that is missing. OPEN_WRITE empties one that exists.
typedef enum { OPEN_READ, OPEN_WRITE, OPEN_APPEND } OpenMode;

typedef struct {
    Descriptor descriptor;
    bool is_regular; // lies on a disk, so that it never waits for another program
} SystemFile;

// A folder cannot be opened.
SystemError haft_system_open(const char *path, OpenMode mode, SystemFile *file);

// Waits for at least one byte. `count` is zero at the end of the file, and after an error.
SystemError haft_system_read(SystemFile file, char *buffer, size_t size, size_t *count);

// Writes all the bytes. A pipe whose reader has gone gives an error, and does not end the process.
SystemError haft_system_write(SystemFile file, const char *bytes, size_t length);

// The descriptor is gone even after an error.
SystemError haft_system_close(Descriptor descriptor);
