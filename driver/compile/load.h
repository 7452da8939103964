// Gathers a module's files in the order that the checker expects: the library, the hosts' files, the scripts.
#pragma once

#include "haft/compile.h"
#include "haft/parser.h"

// A loader that holds the library's declarations. They are read before the request's options are in force.
Loader *load_library(Session *session);

// Returns false if a file that the request names cannot be read. A missing include is only an error in a script.
bool load_request(Session *session, Loader *loader, const CompileRequest *request);
