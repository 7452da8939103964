// The pipeline, from the files of a command to products in memory. It writes no file and prints nothing.
#pragma once

#include "command/command.h"
#include "haft/parser.h"

// A loader that holds the library's declarations.
Loader *compile_start(Session *session);
// Adds a host's file, of either format.
void compile_add_host(Session *session, Loader *loader, SourceFile *file);
// Parses, checks and analyses what was added. Null if the declarations could not be read.
FlowProgram *compile_analyze(Session *session, Loader *loader);

// All of the above for a command, and then the generator unless the command needs nothing of it.
ExitStatus compile(Session *session, const Command *command, CodegenOutput *output);
