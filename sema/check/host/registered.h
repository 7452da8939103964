// What the host has registered, which under `--stock` is all that a script may use and none of which it may hide.
//
//     func "void log(int)"                       // the host's whole dump
//     void cheat() { log(1); exec("true"); }     // `exec` is Haft's library, which this host does not offer
//
// Without a dump, the library is taken to be registered, but for what Haft adds to AngelScript's.
#pragma once

#include "check/names/namespace.h"

// Takes the library's types and functions out of the scripts' sight, unless a host's file has them. It does so only
// with `--stock` and a dump. Call it between the hosts' layer and the scripts'.
void hide_unregistered(Checker *checker);

// Whether the host surely has the function, and the type that a name has in the namespace.
bool function_is_registered(const Function *function);
bool type_name_is_registered(Checker *checker, const Namespace *space, const Name *name);

// Whether a script's declaration would take a name from something that the host surely has.
bool hides_registered(Checker *checker, const Namespace *space, const Name *name, Claim claim);
