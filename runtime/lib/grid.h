// The layout of `grid`, a table of slots like an array's.
#pragma once

#include "core/base.h"

// Row by row. `items` is NULL if there are none.
typedef struct {
    char *items;
    uint32_t width, height;
} Cells;

typedef struct {
    HaftObject header;
    Cells cells;
} Grid;

static inline char *grid_slot(const Cells *cells, uint32_t x, uint32_t y, const HaftType *element) {
    return cells->items + ((((size_t)y * cells->width) + x) * element->size);
}
