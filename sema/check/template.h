// Templates of the library and of hosts, and their instances. Equal arguments give the same instance.
//
// `array<Door>` gets its `insertLast` only when a script looks that name up: declare/instance.c then reads the
// template's syntax again, with `T` bound to `Door`. So lookup, which otherwise lies below declare/, calls up into it
// through this header.
#pragma once

#include "check/entity.h"

typedef struct {
    const AstDecl *syntax;
    uint32_t part;
} TemplateMember;

typedef VECTOR(TemplateMember) TemplateMembers;

struct Template {
    Declarations parts; // the first one, then those of hosts that add to it
    Map members;        // from a name to its TemplateMembers; an accessor is also under its property's name
    VECTOR(const Name *) member_names;
    TemplateMembers constructors;
    TemplateMembers layout; // fields and the destructor
    TypeKind type_kind;
    bool is_borrowed;
    bool needs_default, needs_class; // what it asks of its argument
};

uint32_t template_parameter_count(const Template *template);

// The class's type; the error type after a report at `span`.
const Type *template_instance(Checker *checker, Template *template, const Type *const *arguments, uint32_t count,
                              Span span);

// `array<T>`
const Type *template_array_of(Checker *checker, const Type *element, Span span);

// NULL if `generic` takes another number of type arguments.
Function *template_function_instance(Checker *checker, const Function *generic, const Type *const *arguments,
                                     uint32_t count, Span span);

// Each declares what an instance still lacks.
void template_declare_members(Checker *checker, Class *instance, const Name *name);
void template_declare_funcdef(Checker *checker, Class *instance, const Name *name);
void template_declare_constructors(Checker *checker, Class *instance);

void template_suggest_members(const Template *template, Suggestion *suggestion);
