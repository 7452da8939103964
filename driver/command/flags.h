// The table of flags, from which both the reading of the command line and `--help` work.
#pragma once

#include "command/command.h"

// The command so far, and what can be applied to it only after the last flag.
typedef struct {
    Arena *arena;
    Command *command;
    bool has_level;
    bool all_warnings_are_errors, all_warnings_are_ignored;
    bool has_own_policy[CODE_COUNT];
} FlagState;

enum {
    FOR_RUN = 1 << VERB_RUN,
    FOR_BUILD = 1 << VERB_BUILD,
    FOR_CODE = FOR_RUN | FOR_BUILD,
    FOR_ALL = FOR_CODE | 1 << VERB_CHECK,
};

typedef struct {
    // A flag with a value takes it after `=` or as the next argument; a short one, such as `-I`, also joined to it.
    const char *name;
    const char *value; // What the help calls the value; null if there is none.
    bool is_joined;    // The value follows the name at once, and only so.
    unsigned verbs;
    // Returns null, or what is wrong with the value.
    const char *(*apply)(FlagState *state, const char *value);
    const char *help;
} Flag;

typedef struct {
    const Flag *items;
    size_t count;
} Flags;

Flags flags_all(void);
// Applies what had to wait for the last flag.
void flags_finish(FlagState *state);
// Returns null, or a message that suggests a code.
const char *flags_read_code(Arena *arena, const char *spelling, DiagnosticCode *code);
