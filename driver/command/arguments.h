// Reads the command line: the verb, then flags and files in any order.
#pragma once

#include "command/command.h"

// Takes the arguments after the program's name. Returns null, or what is wrong with them.
// The command then points into itself, so it must not be moved.
const char *arguments_parse(Arena *arena, Strings arguments, Command *command);
