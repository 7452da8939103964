// Handing keepers over, when there are none: see core/keeper.h.
#include "core/keeper.h"

void haft_hand_over(HaftObject *object) {
    if (!object) return;
    if (UNLIKELY(object->count == 1))
        haft_keepers_add_object(object);
    else
        object->count--;
}

HaftKeeper *haft_receive_keepers(void) {
    HaftKeeper *keepers = runtime()->handed;
    if (UNLIKELY(keepers)) runtime()->handed = NULL;
    return keepers;
}

void haft_pass_keepers(HaftKeeper *keepers) {
    if (UNLIKELY(keepers)) haft_keepers_add_all(keepers);
}

void haft_release_keepers(HaftKeeper *keepers) {
    if (UNLIKELY(keepers)) haft_keepers_drop(keepers);
}
