#include "target/target.h"

#include <stdbool.h>
#include <string.h>

const TargetDescription TARGET_DESCRIPTIONS[ARCHITECTURE_COUNT] = {
    {ARCHITECTURE_X86_64, "x86_64", "x86-64", 8},
    {ARCHITECTURE_AARCH64, "aarch64", "generic", 8},
};

// Linux with glibc, 64-bit pointers and ELF. Some distributions leave the environment out, as in x86_64-redhat-linux.
static bool is_gnu_linux(const char *system) {
    static const char *const ENVIRONMENTS[] = {"", "-unknown", "-gnu", "-gnueabi", "-gnueabihf", "-elf", "-gnu-elf"};
    if (strncmp(system, "linux", strlen("linux")) != 0) return false;
    const char *version = system + strlen("linux");
    const char *environment = version + strspn(version, "0123456789.");
    for (size_t i = 0; i < sizeof ENVIRONMENTS / sizeof *ENVIRONMENTS; i++)
        if (strcmp(environment, ENVIRONMENTS[i]) == 0) return true;
    return false;
}

const TargetDescription *target_describe(const char *triple) {
    const char *before_vendor = strchr(triple, '-');
    const char *before_system = before_vendor ? strchr(before_vendor + 1, '-') : NULL;
    if (!before_system || !is_gnu_linux(before_system + 1)) return NULL;
    size_t length = (size_t)(before_vendor - triple);
    for (Architecture i = 0; i < ARCHITECTURE_COUNT; i++) {
        const char *name = TARGET_DESCRIPTIONS[i].name;
        if (strlen(name) == length && strncmp(triple, name, length) == 0) return &TARGET_DESCRIPTIONS[i];
    }
    return NULL;
}
