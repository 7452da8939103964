// The checker's steps, in order. All declarations come first, since a body may use anything that the module declares.
#include "haft/check.h"

#include <assert.h>

#include "check/bodies.h"
#include "check/declare/declare.h"
#include "check/declare/enum.h"
#include "check/managed/type.h"
#include "check/recovery.h"

static Checker *create_checker(Session *session, const AstModule *module) {
    Program *program = ARENA_NEW(session->arena, Program);
    program->session = session;
    program->types = types_create(session->arena);
    Checker checker = {
        .session = session,
        .module = module,
        .arena = session->arena,
        .diagnostics = session->diagnostics,
        .options = &session->options,
        .program = program,
        .types = program->types,
        .error_type = type_primitive(program->types, TYPE_ERROR),
        .void_type = type_primitive(program->types, TYPE_VOID),
        .bool_type = type_primitive(program->types, TYPE_BOOL),
    };
    return arena_copy(session->arena, &checker, sizeof checker);
}

// Checking one body may require others.
static void check_bodies(Checker *checker) {
    uint32_t function = 0;
    uint32_t class = 0;
    while (function < checker->unchecked.count || class < checker->hookless.count) {
        if (function < checker->unchecked.count) {
            body_check_function(checker, checker->unchecked.items[function++]);
        } else {
            body_write_hooks(checker, checker->hookless.items[class ++]);
        }
    }
}

Program *check_program(Session *session, const AstModule *module) {
    Checker *checker = create_checker(session, module);
    DiagnosticMark mark = diagnostics_mark(session->diagnostics);
    declare_module(checker);
    body_begin(checker);
    declare_constants(checker);
    body_check_globals(checker);
    check_bodies(checker);
    managed_guard_parameters(checker);
    list_enumerators(checker);
    assert(checker->definition_depth == 0);
    discard_reports_on_damage(checker, mark);
    program_complete_representations(checker->program);
    program_analyze_ownership(checker->program);
    return checker->program;
}
