// The options that change the language, and the session, which holds what all stages of one compilation share.
#pragma once

#include "haft/diagnostic.h"
#include "haft/name.h"

// AngelScript's engine properties that change what a script means, or whether it compiles. A host sets them by number;
// `--engine` takes their names, which are those of the asEP_ constants in lower case.
// X(name, number, default, greatest value)
#define ENGINE_OPTIONS(X)                                                                                              \
    X(allow_unsafe_references, 1, 0, 1)                                                                                \
    X(use_character_literals, 5, 0, 1)                                                                                 \
    X(allow_multiline_strings, 6, 0, 1)                                                                                \
    X(allow_implicit_handle_types, 7, 0, 1)                                                                            \
    X(require_enum_scope, 10, 0, 1)                                                                                    \
    X(script_scanner, 11, 1, 1)                                                                                        \
    X(string_encoding, 13, 0, 1)                                                                                       \
    X(property_accessor_mode, 14, 3, 3)                                                                                \
    X(disallow_global_vars, 17, 0, 1)                                                                                  \
    X(always_impl_default_construct, 18, 0, 2)                                                                         \
    X(compiler_warnings, 19, 1, 2)                                                                                     \
    X(disallow_value_assign_for_ref_type, 20, 0, 1)                                                                    \
    X(alter_syntax_named_args, 21, 0, 2)                                                                               \
    X(disable_integer_division, 22, 0, 1)                                                                              \
    X(disallow_empty_list_elements, 23, 0, 1)                                                                          \
    X(private_prop_as_protected, 24, 0, 1)                                                                             \
    X(allow_unicode_identifiers, 25, 0, 1)                                                                             \
    X(heredoc_trim_mode, 26, 1, 2)                                                                                     \
    X(ignore_duplicate_shared_intf, 32, 0, 1)                                                                          \
    X(always_impl_default_copy, 36, 0, 2)                                                                              \
    X(always_impl_default_copy_construct, 37, 0, 2)                                                                    \
    X(member_init_mode, 38, 1, 1)                                                                                      \
    X(bool_conversion_mode, 39, 0, 1)                                                                                  \
    X(foreach_support, 40, 1, 1)

// The other properties, which tune the interpreter. Haft knows them so that it can tell them from a misspelling, or
// from an option of a later or patched engine. X(name, number)
#define INTERPRETER_OPTIONS(X)                                                                                         \
    X(optimize_bytecode, 2)                                                                                            \
    X(copy_script_sections, 3)                                                                                         \
    X(max_stack_size, 4)                                                                                               \
    X(build_without_line_cues, 8)                                                                                      \
    X(init_global_vars_after_build, 9)                                                                                 \
    X(include_jit_instructions, 12)                                                                                    \
    X(expand_def_array_to_tmpl, 15)                                                                                    \
    X(auto_garbage_collect, 16)                                                                                        \
    X(max_nested_calls, 27)                                                                                            \
    X(generic_call_mode, 28)                                                                                           \
    X(init_stack_size, 29)                                                                                             \
    X(init_call_stack_size, 30)                                                                                        \
    X(max_call_stack_size, 31)                                                                                         \
    X(no_debug_output, 33)                                                                                             \
    X(disable_script_class_gc, 34)                                                                                     \
    X(jit_interface_version, 35)

// The version of AngelScript's own engine that scripts must also compile on, if any: `--stock`.
typedef enum { STOCK_NONE, STOCK_2_38, STOCK_2_39 } StockVersion;

typedef struct {
#define OPTION_FIELD(name, number, initial, greatest) uint8_t name;
    ENGINE_OPTIONS(OPTION_FIELD)
#undef OPTION_FIELD
    uint64_t overridden; // Bit n: the user has set option n, so a host's dump cannot.
    StockVersion stock;
    // `--module NAME`: the code can be started in several runtimes (docs/runtimes.md). Null for none.
    const char *module_name;
    bool strict_null; // For all files; see also SourceFile.strict_null.
    bool verify_flow; // The flow graph is verified after each pass, which is for tests of the compiler.
} Options;

// OPTION_SET is also the answer for an option that only tunes the interpreter. The other two change nothing, and the
// caller must report them.
typedef enum { OPTION_SET, OPTION_UNKNOWN, OPTION_OUT_OF_RANGE } OptionResult;

Options options_default(void);
// For the user's settings. `name` is `use_character_literals`, `asEP_USE_CHARACTER_LITERALS` or `5`.
OptionResult options_set_by_name(Options *options, const char *name, uint64_t value);
// For the settings in a host's dump. One that the user has set keeps its value.
OptionResult options_set_by_number(Options *options, uint64_t number, uint64_t value);
// Null if the number is unknown.
const char *options_name_of(uint64_t number);

typedef struct {
    Arena *arena;
    Names *names;
    Sources *sources;
    Diagnostics *diagnostics;
    Options options;
} Session;

Session *session_create(void);
void session_destroy(Session *session);
