// Parses a part of a file, such as the text between the quotes of this line of a host's configuration dump:
//
//     objmthd "Actor" "void Hurt(int)"
//
// The forms of `as.predefined` are allowed, and a declaration needs no `;`. After a syntax error, which is reported,
// the node's kind is ERROR.
#pragma once

#include "haft/ast.h"
#include "haft/options.h"

// `class_name` is that of the class which the declaration is a member of, or null.
AstDecl *parse_declaration_fragment(Session *session, Span span, const Name *class_name);
AstType *parse_type_fragment(Session *session, Span span);
