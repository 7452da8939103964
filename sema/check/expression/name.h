// What names and member accesses mean as expressions.
#pragma once

#include "check/body.h"

// One name can be a variable, functions and an indexed property, so it matters whether a call or an index follows.
typedef enum { NAME_READ, NAME_CALLED, NAME_INDEXED } NameUse;

Operand check_name_operand(Body *body, const AstExpr *syntax, NameUse use);
Operand check_member(Body *body, const AstExpr *syntax, NameUse use);

// False, without a report, if the path means nothing.
bool name_meaning(Body *body, const AstPath *path, Span span, NameUse use, Operand *meaning);
// Reports such a path.
Operand name_unknown(Body *body, const AstPath *path, Span span, NameUse use);

// `object.name`, which covers `span`.
Operand member_access(Body *body, Operand object, AstName name, Span span, NameUse use);

// The methods of that name of a type that has members; NULL if there is none.
const Functions *methods_named(Body *body, const Type *type, const char *name);

bool name_is_this(const Name *name);
// Whether the syntax is `this`, meaning the receiver.
bool syntax_is_this(Body *body, const AstExpr *syntax);

Operand enumerator_operand(Body *body, Enumerator *enumerator, Span span);

// Reports if the body may not call a method or constructor.
void require_access(Body *body, const Function *function, Span span);
