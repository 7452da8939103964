// The compile unit, its files and its globals.
#include "debug/info.h"

#include <string.h>

#include "haft/embedded.h"
#include "haft/text.h"

extern const EmbeddedFiles haft_gdb_scripts;

// Paths stay as they were given, so that the output does not depend on where it was built.
LLVMMetadataRef debug_file(DebugInfo *info, const SourceFile *file) {
    LLVMMetadataRef node = map_get(&info->files, file);
    if (node) return node;
    node = LLVMDIBuilderCreateFile(info->builder, WITH_LENGTH(file->path), WITH_LENGTH("."));
    map_put(info->arena, &info->files, file, node);
    return node;
}

Declared debug_declared(DebugInfo *info, Span span) {
    SourcePosition position = source_position(info->layout->program->session->sources, span);
    if (!position.file || position.file->origin == ORIGIN_PRELUDE) return (Declared){info->main_file, 0};
    return (Declared){debug_file(info, position.file), position.line};
}

static const SourceFile *first_script(const Sources *sources) {
    for (uint32_t i = 0; i < sources->files.count; i++)
        if (sources->files.items[i]->origin == ORIGIN_SCRIPT) return sources->files.items[i];
    return VECTOR_LAST(&sources->files);
}

static void add_module_flag(const DebugInfo *info, const char *name, unsigned value) {
    LLVMAddModuleFlag(info->module, LLVMModuleFlagBehaviorWarning, WITH_LENGTH(name),
                      LLVMValueAsMetadata(LLVMConstInt(info->layout->int32, value, false)));
}

// An entry of this section is a kind, then a name on a line of its own and the script, as one C string. The linker
// merges equal entries.
void debug_add_printers(const DebugInfo *info) {
    enum { INLINE_PYTHON = 4 };
    if (!info || !info->is_full) return;
    const EmbeddedFile *script = &haft_gdb_scripts.files[0];
    Text assembly = {.arena = info->arena};
    text_format(&assembly, ".pushsection \".debug_gdb_scripts\", \"MS\", %%progbits, 1\n.byte %d\n.ascii \"haft\\n\"\n",
                INLINE_PYTHON);
    text_append(&assembly, ".asciz \"");
    for (const char *next = script->bytes; *next; next++)
        text_format(&assembly, strchr("\"\\\n", *next) ? "\\%03o" : "%c", *next);
    text_append(&assembly, "\"\n.popsection\n");
    LLVMAppendModuleInlineAsm(info->module, text_string(&assembly), assembly.length);
}

DebugInfo *debug_create(Layout *layout, LLVMModuleRef module, const CodegenOptions *options, Arena *scratch) {
    bool is_machine_code = options->product == PRODUCT_OBJECTS || options->product == PRODUCT_ONE_OBJECT;
    if (!is_machine_code && !options->debug_info) return NULL;
    DebugInfo *info = ARENA_NEW(layout->arena, DebugInfo);
    *info = (DebugInfo){.layout = layout,
                        .module = module,
                        .arena = layout->arena,
                        .scratch = scratch,
                        .is_optimized = options->level > 0,
                        .is_full = options->debug_info};
    info->builder = LLVMCreateDIBuilder(module);
    return info;
}

// Debuggers know no AngelScript. C++ is the nearest language that they do know: it has `this`, bases and namespaces.
void debug_begin(DebugInfo *info) {
    // With version 5 LLVM writes an index that gdb trusts, but in which it cannot look up an address.
    enum { DWARF_VERSION = 4 };
    if (!info) return;
    info->main_file = debug_file(info, first_script(info->layout->program->session->sources));
    info->compile_unit = LLVMDIBuilderCreateCompileUnit(
        info->builder, LLVMDWARFSourceLanguageC_plus_plus, info->main_file, WITH_LENGTH("Haft"), info->is_optimized, "",
        0, 0, "", 0, info->is_full ? LLVMDWARFEmissionFull : LLVMDWARFEmissionLineTablesOnly, 0, false, !info->is_full,
        "", 0, "", 0);
    add_module_flag(info, "Debug Info Version", LLVMDebugMetadataVersion());
    add_module_flag(info, "Dwarf Version", DWARF_VERSION);
}

static LLVMMetadataRef locate_in_helper(const DebugInfo *info, LLVMValueRef helper) {
    size_t length = 0;
    const char *name = LLVMGetValueName2(helper, &length);
    LLVMMetadataRef type = LLVMDIBuilderCreateSubroutineType(info->builder, info->main_file, NULL, 0, LLVMDIFlagZero);
    LLVMMetadataRef subprogram =
        LLVMDIBuilderCreateFunction(info->builder, info->main_file, name, length, "", 0, info->main_file, 0, type, true,
                                    true, 0, LLVMDIFlagArtificial, true);
    LLVMSetSubprogram(helper, subprogram);
    return LLVMDIBuilderCreateDebugLocation(info->layout->context, 0, 0, subprogram, NULL);
}

// A script's function would lose its lines if it were inlined into a helper that has none, such as an export's wrapper.
static void describe_helper(const DebugInfo *info, LLVMValueRef helper) {
    LLVMMetadataRef location = NULL;
    for (LLVMBasicBlockRef block = LLVMGetFirstBasicBlock(helper); block; block = LLVMGetNextBasicBlock(block)) {
        for (LLVMValueRef call = LLVMGetFirstInstruction(block); call; call = LLVMGetNextInstruction(call)) {
            if (!LLVMIsACallInst(call) && !LLVMIsAInvokeInst(call)) continue;
            if (!location) location = locate_in_helper(info, helper);
            LLVMInstructionSetDebugLoc(call, location);
        }
    }
}

void debug_finish(DebugInfo *info) {
    if (!info) return;
    LLVMValueRef c_main = LLVMGetNamedFunction(info->module, "main");
    for (LLVMValueRef function = LLVMGetFirstFunction(info->module); function; function = LLVMGetNextFunction(function))
        if (info->is_optimized && !LLVMGetSubprogram(function) && function != c_main) describe_helper(info, function);
    debug_finish_types(info);
    LLVMDIBuilderFinalize(info->builder);
}

// No context owns a placeholder. They are left over only if the compilation has stopped early.
void debug_dispose(DebugInfo *info) {
    if (!info) return;
    LLVMDisposeDIBuilder(info->builder);
    for (uint32_t i = 0; i < info->pending.count; i++) LLVMDisposeTemporaryMDNode(info->pending.items[i].placeholder);
}

static LLVMMetadataRef describe_namespace(DebugInfo *info, const Namespace *space) {
    if (!space || !space->name) return info->compile_unit;
    LLVMMetadataRef node = map_get(&info->namespaces, space);
    if (node) return node;
    node = LLVMDIBuilderCreateNameSpace(info->builder, describe_namespace(info, space->parent),
                                        WITH_LENGTH(space->name->text), false);
    map_put(info->arena, &info->namespaces, space, node);
    return node;
}

void debug_describe_global(DebugInfo *info, const Variable *variable, LLVMValueRef global) {

    if (!info || !info->is_full || !variable->name) return;
    Declared declared = debug_declared(info, variable->span);
    LLVMMetadataRef node = LLVMDIBuilderCreateGlobalVariableExpression(
        info->builder, describe_namespace(info, variable->space), WITH_LENGTH(variable->name->text), "", 0,
        declared.file, declared.line, debug_type(info, variable->type), false,
        LLVMDIBuilderCreateExpression(info->builder, NULL, 0), NULL, 0);
    LLVMGlobalSetMetadata(global, LLVMGetMDKindIDInContext(info->layout->context, WITH_LENGTH("dbg")), node);
}
