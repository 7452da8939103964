#include "check/recovery.h"

bool name_may_be_lost(const Checker *checker, const Name *name, Span use) {
    return checker->module->is_incomplete || ast_name_may_be_lost(&checker->module->damage, name, use);
}

bool member_may_be_lost(const Checker *checker, const Class *class, const Name *name, Span use) {
    if (class_lacks_base(class) || ast_name_may_be_lost(&checker->module->damage, name, use)) return true;
    return checker->module->is_incomplete && class->origin == ORIGIN_HOST;
}

bool class_may_lack_operations(const Class *class) {
    for (; class; class = class->base)
        if (class_info(class)->completeness != CLASS_IS_WHOLE) return true;
    return false;
}

bool class_head_is_broken(const Class *class) {
    return class_info(class)->syntax && class_info(class)->syntax->is_broken;
}

bool function_is_broken(const Function *function) {
    const AstDecl *syntax = function_info(function)->declaration;
    return syntax && syntax->is_broken;
}

void discard_reports_on_damage(Checker *checker, DiagnosticMark mark) {
    Diagnostics *diagnostics = checker->diagnostics;
    uint32_t kept = mark.count;
    for (uint32_t i = mark.count; i < diagnostics->reported.count; i++) {
        Diagnostic *report = diagnostics->reported.items[i];
        if (!ast_is_damaged(&checker->module->damage, report->span))
            diagnostics->reported.items[kept++] = report;
        else if (report->severity == SEVERITY_ERROR)
            diagnostics->error_count--;
    }
    diagnostics->reported.count = kept;
}
