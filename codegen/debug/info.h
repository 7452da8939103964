// The debugging information of one module, as the files of this folder share it.
#pragma once

#include <llvm-c/DebugInfo.h>

#include "debug/debug.h"

// A class that something points to. It is described last, so that a chain of classes is no chain of calls.
typedef struct {
    const Class *class;
    LLVMMetadataRef placeholder;
} PendingClass;

struct DebugInfo {
    Layout *layout;
    LLVMModuleRef module;
    Arena *arena, *scratch;
    LLVMDIBuilderRef builder;
    LLVMMetadataRef compile_unit, main_file, object_header;
    bool is_optimized;
    bool is_full; // more than line tables
    Map files, subprograms, namespaces;
    Map types, classes, placeholders;
    VECTOR(PendingClass) pending;
};

// Where something is declared. What has no place in the source is on line 0 of the main file.
typedef struct {
    LLVMMetadataRef file;
    unsigned line;
} Declared;

LLVMMetadataRef debug_file(DebugInfo *info, const SourceFile *file);
Declared debug_declared(DebugInfo *info, Span span);

// NULL for `void`.
LLVMMetadataRef debug_type(DebugInfo *info, const Type *type);
LLVMMetadataRef debug_reference_to(DebugInfo *info, const Type *type);
void debug_finish_types(DebugInfo *info);

// A C string as LLVM's functions take one.
#define WITH_LENGTH(text) (text), strlen(text)
