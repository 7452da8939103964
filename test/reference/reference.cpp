// Runs a script on the AngelScript interpreter, with the part of Haft's library that the interpreter has too.
// The differential tests compare with it, and the benchmarks measure against it.
//
// usage: reference [--check] FILE [ARG...]
//        reference --version
// Exits with the result of `main`, 1 after a compile error, 2 for wrong usage, or 255 after an uncaught exception.
#include <angelscript.h>
#include <contextmgr.h>
#include <datetime.h>
#include <scriptany.h>
#include <scriptarray.h>
#include <scriptbuilder.h>
#include <scriptdictionary.h>
#include <scriptfile.h>
#include <scriptfilesystem.h>
#include <scriptgrid.h>
#include <scripthandle.h>
#include <scripthelper.h>
#include <scriptmath.h>
#include <scriptmathcomplex.h>
#include <scriptstdstring.h>
#include <weakref.h>

#include <cmath>
#include <cstdio>
#include <cstring>
#include <iostream>
#include <string>
#include <vector>

#ifdef AS_USE_NAMESPACE
using namespace AngelScript;
#endif

namespace {

asIScriptEngine *engine;
std::vector<std::string> script_args;

void report(const asSMessageInfo *message, void * /*context*/) {
    static const char *const kinds[] = {"error", "warning", "note"};
    fprintf(stderr, "%s:%d:%d: %s: %s\n", message->section, message->row, message->col, kinds[message->type],
            message->message);
}

void print(const std::string &s) {
    fwrite(s.data(), 1, s.size(), stdout);
}

void require(bool holds) {
    if (!holds) asGetActiveContext()->SetException("Assert failed");
}

std::string read_line() {
    std::string line;
    std::getline(std::cin, line);
    return line;
}

CScriptArray *command_line() {
    CScriptArray *args = CScriptArray::Create(engine->GetTypeInfoByDecl("array<string>"));
    for (std::string &arg : script_args) args->InsertLast(&arg);
    return args;
}

void register_double_math() {
    using Unary = double (*)(double);
    using Binary = double (*)(double, double);
    const struct {
        const char *name;
        Unary fn;
    } unary[] = {{"sin", sin},   {"cos", cos},     {"tan", tan},    {"asin", asin}, {"acos", acos},
                 {"atan", atan}, {"exp", exp},     {"log", log},    {"sqrt", sqrt}, {"abs", fabs},
                 {"ceil", ceil}, {"floor", floor}, {"log10", log10}};
    const struct {
        const char *name;
        Binary fn;
    } binary[] = {{"pow", pow}, {"atan2", atan2}};
    engine->SetDefaultNamespace("math");
    for (const auto &f : unary)
        engine->RegisterGlobalFunction((std::string("double ") + f.name + "(double)").c_str(), asFUNCTION(f.fn),
                                       asCALL_CDECL);
    for (const auto &f : binary)
        engine->RegisterGlobalFunction((std::string("double ") + f.name + "(double, double)").c_str(), asFUNCTION(f.fn),
                                       asCALL_CDECL);
    engine->SetDefaultNamespace("");
}

void register_library(CContextMgr &coroutines) {
    RegisterStdString(engine);
    RegisterScriptArray(engine, true);
    RegisterStdStringUtils(engine);
    RegisterScriptDictionary(engine);
    RegisterScriptAny(engine);
    RegisterScriptHandle(engine);
    RegisterScriptWeakRef(engine);
    RegisterScriptGrid(engine);
    RegisterScriptMath(engine);
    RegisterScriptMathComplex(engine);
    RegisterScriptDateTime(engine);
    RegisterScriptFile(engine);
    RegisterScriptFileSystem(engine);
    RegisterExceptionRoutines(engine);
    register_double_math();
    coroutines.RegisterCoRoutineSupport(engine);
    engine->RegisterGlobalFunction("void print(const string &in)", asFUNCTION(print), asCALL_CDECL);
    engine->RegisterGlobalFunction("void assert(bool)", asFUNCTION(require), asCALL_CDECL);
    engine->RegisterGlobalFunction("string getInput()", asFUNCTION(read_line), asCALL_CDECL);
    engine->RegisterGlobalFunction("array<string>@ getCommandLineArgs()", asFUNCTION(command_line), asCALL_CDECL);
}

int run_main(asIScriptModule *module, CContextMgr &coroutines) {
    asIScriptFunction *entry = module->GetFunctionByDecl("int main()");
    const bool has_result = entry != nullptr;
    if (!entry) entry = module->GetFunctionByDecl("void main()");
    if (!entry) return fputs("error: no main function\n", stderr), 1;
    if (module->ResetGlobalVars() < 0) return 255;

    asIScriptContext *context = coroutines.AddContext(engine, entry, true);
    while (coroutines.ExecuteScripts()) {
    }
    int status = has_result ? (int)context->GetReturnDWord() : 0;
    if (context->GetState() == asEXECUTION_EXCEPTION) {
        fprintf(stderr, "line %d: exception: %s\n", context->GetExceptionLineNumber(), context->GetExceptionString());
        status = 255;
    }
    coroutines.DoneWithContext(context);
    return status;
}

} // namespace

int main(int argc, char **argv) {
    if (argc == 2 && strcmp(argv[1], "--version") == 0) return printf("%d\n", ANGELSCRIPT_VERSION), 0;
    const bool check_only = argc > 1 && strcmp(argv[1], "--check") == 0;
    const int file_index = check_only ? 2 : 1;
    if (argc <= file_index) return fputs("usage: reference [--check] FILE [ARG...]\n", stderr), 2;
    script_args.assign(argv + file_index + 1, argv + argc);

    engine = asCreateScriptEngine();
    engine->SetMessageCallback(asFUNCTION(report), nullptr, asCALL_CDECL);
    engine->SetEngineProperty(asEP_INIT_GLOBAL_VARS_AFTER_BUILD, false);
    engine->SetEngineProperty(asEP_BUILD_WITHOUT_LINE_CUES, true);
    int status = 1;
    {
        CContextMgr coroutines;
        register_library(coroutines);
        CScriptBuilder builder;
        builder.StartNewModule(engine, "script");
        if (builder.AddSectionFromFile(argv[file_index]) >= 0 && builder.BuildModule() >= 0)
            status = check_only ? 0 : run_main(builder.GetModule(), coroutines);
    }
    engine->ShutDownAndRelease();
    return status;
}
