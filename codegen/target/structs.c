#include "target/structs.h"

static const struct {
    RuntimeStruct owner;
    Scalar scalar;
} MEMBERS[MEMBER_COUNT] = {
#define X(owner, name, c_name, scalar) {STRUCT_##owner, SCALAR_##scalar},
    RUNTIME_MEMBERS(X)
#undef X
};

RuntimeStruct member_owner(RuntimeMember member) {
    return MEMBERS[member].owner;
}

Scalar member_scalar(RuntimeMember member) {
    return MEMBERS[member].scalar;
}

unsigned member_position(RuntimeMember member) {
    unsigned position = 0;
    while (position < member && member_owner(member - position - 1) == member_owner(member)) position++;
    return position;
}

static uint32_t round_up(uint32_t size, uint32_t alignment) {
    return (size + alignment - 1) / alignment * alignment;
}

uint32_t target_member_size(const TargetDescription *target, RuntimeMember member) {
    static const uint32_t SIZES[] = {[SCALAR_INT8] = 1, [SCALAR_INT16] = 2, [SCALAR_INT32] = 4, [SCALAR_INT64] = 8};
    return member_scalar(member) == SCALAR_POINTER ? target->pointer_size : SIZES[member_scalar(member)];
}

static uint32_t end_of(const TargetDescription *target, RuntimeMember member) {
    return target_member_offset(target, member) + target_member_size(target, member);
}

uint32_t target_member_offset(const TargetDescription *target, RuntimeMember member) {
    if (member == 0 || member_owner(member - 1) != member_owner(member)) return 0;
    return round_up(end_of(target, member - 1), target_member_size(target, member));
}

uint32_t target_struct_alignment(const TargetDescription *target, RuntimeStruct which) {
    uint32_t widest = 1;
    for (RuntimeMember member = 0; member < MEMBER_COUNT; member++)
        if (member_owner(member) == which && target_member_size(target, member) > widest)
            widest = target_member_size(target, member);
    return widest;
}

uint32_t target_struct_size(const TargetDescription *target, RuntimeStruct which) {
    RuntimeMember last = MEMBER_COUNT - 1;
    while (member_owner(last) != which) last--;
    return round_up(end_of(target, last), target_struct_alignment(target, which));
}
