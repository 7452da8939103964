// The C names of a host's functions and of the methods that C can call.
#pragma once

#include "haft/program.h"

typedef struct {
    const Program *program;
    Arena *arena;
    Map uses; // by name: how many functions would have it
    bool has_counted;
} CNames;

// `host_f`, or `host_f_int` if `f` is overloaded. It depends on what the host's file declares and never on what the
// scripts use, so editing a script does not rename a function that the host has defined.
const char *c_name_of_host_function(CNames *names, const Function *function);
// For a method that `class`, an interface, declares or inherits.
const char *c_name_of_method(CNames *names, const Class *class, const Function *method, bool is_overloaded);

// The function as a script would declare it.
const char *spell_declaration(const CNames *names, const Function *function);
