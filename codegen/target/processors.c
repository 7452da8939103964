// LLVM 19's 64-bit processors. Its C API cannot be asked for them, and aborts when it is given another.
#include "target/processors.h"

#include <string.h>

#include "haft/diagnostic.h"

// A space follows each name.
static const char x86_64_processors[] =
    "nocona core2 penryn bonnell atom silvermont slm goldmont goldmont-plus tremont nehalem corei7 westmere "
    "sandybridge corei7-avx ivybridge core-avx-i haswell core-avx2 broadwell skylake skylake-avx512 skx cascadelake "
    "cooperlake cannonlake icelake-client rocketlake icelake-server tigerlake sapphirerapids alderlake raptorlake "
    "meteorlake arrowlake arrowlake-s lunarlake gracemont pantherlake sierraforest grandridge graniterapids "
    "graniterapids-d emeraldrapids clearwaterforest knl knm k8 athlon64 athlon-fx opteron k8-sse3 athlon64-sse3 "
    "opteron-sse3 amdfam10 barcelona btver1 btver2 bdver1 bdver2 bdver3 bdver4 znver1 znver2 znver3 znver4 znver5 "
    "x86-64 x86-64-v2 x86-64-v3 x86-64-v4 ";

static const char aarch64_processors[] =
    "a64fx ampere1 ampere1a ampere1b apple-a10 apple-a11 apple-a12 apple-a13 apple-a14 apple-a15 apple-a16 "
    "apple-a17 apple-a7 apple-m4 carmel cortex-a34 cortex-a35 cortex-a510 cortex-a520 cortex-a520ae cortex-a53 "
    "cortex-a55 cortex-a57 cortex-a65 cortex-a65ae cortex-a710 cortex-a715 cortex-a72 cortex-a720 cortex-a720ae "
    "cortex-a725 cortex-a73 cortex-a75 cortex-a76 cortex-a76ae cortex-a77 cortex-a78 cortex-a78ae cortex-a78c "
    "cortex-r82 cortex-r82ae cortex-x1 cortex-x1c cortex-x2 cortex-x3 cortex-x4 cortex-x925 exynos-m3 exynos-m4 "
    "exynos-m5 falkor generic kryo neoverse-512tvb neoverse-e1 neoverse-n1 neoverse-n2 neoverse-n3 neoverse-v1 "
    "neoverse-v2 neoverse-v3 neoverse-v3ae oryon-1 saphira thunderx thunderx2t99 thunderx3t110 thunderxt81 "
    "thunderxt83 thunderxt88 tsv110 ";

const char *processor_check(Arena *arena, Architecture architecture, const char *name) {
    Suggestion suggestion = {.wanted = name};
    const char *next = architecture == ARCHITECTURE_X86_64 ? x86_64_processors : aarch64_processors;
    while (*next) {
        size_t length = strcspn(next, " ");
        const char *known = arena_string(arena, next, length);
        if (strcmp(known, name) == 0) return NULL;
        suggestion_offer(&suggestion, known);
        next += length + 1;
    }
    if (suggestion.best)
        return arena_format(arena, "unknown processor '%s'; did you mean '%s'?", name, suggestion.best);
    return arena_format(arena, "unknown processor '%s' for this target", name);
}
