// Prints, as static assertions about abi.h, all that the generator believes of the runtime's structs on a target.
#include <stdio.h>

#include "target/structs.h"

#define X(name, c_name, llvm_name) #c_name,
static const char *const STRUCTS[] = {RUNTIME_STRUCTS(X)};
#undef X

#define X(owner, name, c_name, scalar) #c_name,
static const char *const MEMBERS[] = {RUNTIME_MEMBERS(X)};
#undef X

int main(int argument_count, char **arguments) {
    const TargetDescription *target = argument_count == 2 ? target_describe(arguments[1]) : NULL;
    if (!target) return 1;
    printf("#include <haft/abi.h>\n_Static_assert(sizeof(void *) == %u, \"\");\n", target->pointer_size);
    for (RuntimeStruct which = 0; which < STRUCT_COUNT; which++) {
        printf("_Static_assert(sizeof(%s) == %u, \"\");\n", STRUCTS[which], target_struct_size(target, which));
        printf("_Static_assert(_Alignof(%s) == %u, \"\");\n", STRUCTS[which], target_struct_alignment(target, which));
    }
    for (RuntimeMember member = 0; member < MEMBER_COUNT; member++) {
        const char *owner = STRUCTS[member_owner(member)];
        printf("_Static_assert(offsetof(%s, %s) == %u, \"\");\n", owner, MEMBERS[member],
               target_member_offset(target, member));
        printf("_Static_assert(sizeof(((%s *)0)->%s) == %u, \"\");\n", owner, MEMBERS[member],
               target_member_size(target, member));
    }
    return 0;
}
