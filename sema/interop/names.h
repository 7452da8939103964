// The C names of a host's functions and of the methods that C can call.
#pragma once

#include "haft/program.h"

typedef struct {
    const Program *program;
    Arena *arena;
    Map uses; // by name: how many functions would have it
    bool has_counted;
} CNames;

// A name depends on what is declared, never on what is used. An overload's has its parameters' types added.
const char *c_name_of_host_function(CNames *names, const Function *function);
// For a method that `class`, an interface, declares or inherits.
const char *c_name_of_method(CNames *names, const Class *class, const Function *method, bool is_overloaded);

// The function as a script would declare it.
const char *spell_declaration(const CNames *names, const Function *function);
