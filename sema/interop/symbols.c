#include "interop/symbols.h"

#include <string.h>

// A space follows each name. lit-tests/interop/export_names.test fails when the runtime calls one that is missing.
static const char SYSTEM_NAMES[] =
    "_dl_find_object _edata _end _exit _fini _init _start abort accept4 aligned_alloc asprintf atexit bcmp bind "
    "bzero calloc clearerr_unlocked clock_gettime close closedir connect dl_iterate_phdr environ fclose fcntl feof "
    "ferror fflush fflush_unlocked fileno_unlocked flockfile fopen fprintf fputc fputs fread fread_unlocked free "
    "freeaddrinfo fseek fstat fstatat ftell funlockfile fwrite fwrite_unlocked gai_strerror getaddrinfo getcwd "
    "getenv getnameinfo getpagesize getpid getsockname listen localtime_r lstat madvise malloc "
    "malloc_usable_size memalign memccpy memchr memcmp memcpy memmem memmove mempcpy memrchr memset mkdir mktime "
    "mmap mprotect mremap munmap nanosleep newlocale open opendir pclose pipe2 poll popen posix_madvise "
    "posix_memalign posix_spawn posix_spawn_file_actions_adddup2 posix_spawn_file_actions_destroy "
    "posix_spawn_file_actions_init ppoll putchar puts pvalloc qsort raise read readdir readlink realloc recv rename "
    "rmdir sched_yield send setsockopt sigaction sigaddset sigaltstack sigemptyset sigismember sigprocmask "
    "sigtimedwait snprintf socket statx stderr stdin stdout stpcpy strchr strcmp strcpy strcspn strerror strerror_r "
    "strlen strncmp strncpy strnlen strrchr strstr strtod_l strtof_l strtoull syscall sysconf system time unlink "
    "uselocale valloc vasprintf vsnprintf waitpid write _setjmp eventfd eventfd_read eventfd_write longjmp ";

// Each of these also has a form for `float`, which ends in `f`. LLVM turns calls of some into calls of others.
static const char MATH_NAMES[] =
    "acos acosh asin asinh atan atan2 atanh cbrt ceil copysign cos cosh exp exp10 exp2 expm1 fabs floor fma fmax "
    "fmin fmod frexp ldexp llrint llround log log10 log1p log2 lrint lround modf nearbyint pow rint round roundeven "
    "sin sincos sinh sqrt tan tanh trunc ";

static bool starts_with(const char *name, const char *prefix) {
    return strncmp(name, prefix, strlen(prefix)) == 0;
}

static bool is_listed(const char *list, const char *name, size_t length) {
    for (; *list; list = strchr(list, ' ') + 1)
        if (strncmp(list, name, length) == 0 && list[length] == ' ') return true;
    return false;
}

// C keeps these for compilers and their libraries.
static bool is_implementations(const char *name) {
    return name[0] == '_' && (name[1] == '_' || (name[1] >= 'A' && name[1] <= 'Z'));
}

bool symbol_is_the_systems(const char *name) {
    if (is_implementations(name) || starts_with(name, "pthread_") || starts_with(name, "pcre2_") ||
        starts_with(name, "backtrace_"))
        return true;
    size_t length = strlen(name);
    if (is_listed(SYSTEM_NAMES, name, length) || is_listed(MATH_NAMES, name, length)) return true;
    return length > 1 && name[length - 1] == 'f' && is_listed(MATH_NAMES, name, length - 1);
}

bool symbol_is_reserved(const char *name) {
    return strcmp(name, "main") == 0 || starts_with(name, "haft_");
}
