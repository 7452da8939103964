// What `haft build` writes: the output and the depfile, both whole or neither.
#pragma once

#include "command/command.h"

// These report to the session.
// Whether writing would leave every input as it is. The session must have read its sources.
bool output_spares_inputs(Session *session, const Command *command);
bool output_write(Session *session, const Command *command, CodegenFile product);
