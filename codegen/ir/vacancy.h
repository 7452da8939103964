// Keeps the second rule of immovable.h: no instruction reads a vacant slot, or makes a reference to one.
#pragma once

#include "ir/writer.h"

// Whether the place is known to be a script's own slot, as opposed to what may be the host's memory.
bool place_is_slot(const Writer *writer, FlowPlace place);

// Before and after the current instruction is translated. They do nothing in a program without immovable values.
void vacancy_fill_inputs(Writer *writer);
void vacancy_fill_result(Writer *writer);
