// Brings the encodings and line ends of source files to one form.
#pragma once

#include "haft/options.h"

// Decodes the bytes of a file and adds them to the session's sources. Null after an error.
SourceFile *source_decode(Session *session, const char *path, const char *bytes, size_t size, SourceOrigin origin);
