// The state that every part of the checker shares, and the scope in which a piece of syntax is read.
//
// The checker reads declarations in three layers: the prelude (the library), then the hosts' files, then the scripts. A
// layer sees the ones before it and may hide their names. Bodies are checked last, from a list that grows as one body
// needs another: a generated `opAssign` is written only if some code assigns.
#pragma once

#include "haft/ast.h"
#include "haft/map.h"
#include "haft/program.h"

typedef VECTOR(Function *) Functions;
typedef VECTOR(Class *) Classes;

typedef struct Template Template;

// A template's parameters and what they stand for in one instance.
typedef struct Bindings {
    const AstNames *names;
    const Type *const *types;
    const struct Bindings *outer;
} Bindings;

// The namespaces that `using namespace` statements have opened, the latest first.
typedef struct Opened {
    const Namespace *space;
    const struct Opened *next;
} Opened;

// Where syntax stands. Local variables are no part of it.
typedef struct {
    const Namespace *space;
    Class *class;             // NULL outside a class
    const Enum *enumeration;  // while one of its values is computed
    const Bindings *bindings; // NULL outside a template
    const Opened *opened;
    SourceOrigin origin;   // the prelude sees no name of a host or script, and a host's file none of a script
    bool is_shared;        // within a `shared` declaration
    unsigned doubts;       // what a host's file may have wrong here, as the Doubt bits of leniency.h
    bool implies_property; // `get_x` and `set_x` are accessors without the attribute
} Scope;

// A declaration and where it stands.
typedef struct {
    const AstDecl *syntax;
    Scope scope;
} Declaration;

typedef VECTOR(Declaration) Declarations;

// What is known of the hosts' files as a whole.
typedef struct {
    unsigned doubts; // those of all files together; see leniency.h
    bool has_dump;
    bool has_string, has_array; // a file declares the type of literals, and that of `T[]`
    Map authorities;            // see host_authority
    Map funcdefs;               // see host_declares_type
    Map type_homes;             // from a name to a namespace in which a file declares such a type
    Map assumed_types;          // see assume_class
    Map assumed_bases;          // see assume_base
} HostFiles;

typedef struct Checker {
    Session *session;
    const AstModule *module;
    Arena *arena;
    Diagnostics *diagnostics;
    const Options *options;
    Program *program;
    Types *types;
    const Type *error_type, *void_type, *bool_type;

    const Namespace *global_space;
    Template *default_array; // what `T[]` means
    Map instances;           // of templates, tuples and signatures; see intern.h
    Map overloads;           // every declared function; see declare/overload.h
    Map homes;               // from a name to the namespaces that have it
    Map opened_by;           // from a namespace to all that its `using` directives open; a cache

    Functions unchecked; // the functions whose bodies are due; see function_require
    Classes hookless;    // the classes whose hooks are due; see type_require_hooks
    uint32_t definition_depth;
    HostFiles host;
    bool has_managed_types;
    Variable *last_handle_id; // the counter behind `handleId`, once a program uses that

    struct Declarer *declarer;  // what only declare/ knows
    struct BodyChecker *bodies; // what only the checking of bodies knows
} Checker;

PRINTF_LIKE(4) Diagnostic *check_error(Checker *checker, DiagnosticCode code, Span span, const char *format, ...);
PRINTF_LIKE(4) Diagnostic *check_warning(Checker *checker, DiagnosticCode code, Span span, const char *format, ...);

// Adds a note on where something is declared, unless that is in the prelude or nowhere.
void note_declaration(Checker *checker, Diagnostic *diagnostic, Span span, const char *name);

// Reports the later of two declarations of one name.
void report_redefinition(Checker *checker, const Name *name, Span first, Span second);

bool span_is_in_script(const Checker *checker, Span span);

// Notes that a host's file omits `what`, which checking can do without and building cannot.
void check_guess(Checker *checker, Span span, const char *what);

// Brackets the work on a definition that another is waiting for. Past LIMIT_DEFINITION_DEPTH, entering reports, gives
// false and needs no leaving.
bool definition_enter(Checker *checker, Span span);
void definition_leave(Checker *checker);

static inline const Name *check_name(Checker *checker, const char *text) {
    return name_of(checker->session->names, text);
}

static inline const char *spell_type(Checker *checker, const Type *type) {
    return type_name(checker->types, type);
}
