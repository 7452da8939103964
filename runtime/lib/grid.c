// Making and resizing grids. Resizing builds all the cells anew, where no script can reach them, and only then puts
// them in place of the old. So the grid is valid whenever a constructor or destructor runs, as elements.h demands.
#include "lib/grid.h"

#include <string.h>

#include "lib/elements.h"

static size_t cell_count(Cells cells) {
    return (size_t)cells.width * cells.height;
}

static size_t buffer_size(Cells cells, const HaftType *element) {
    return max_size(cell_count(cells) * element->size, 1);
}

static Cells measure(uint32_t width, uint32_t height, const HaftType *element, HaftSite site) {
    Cells cells = {NULL, width, height};
    if (!element_count_is_allowed(cell_count(cells), element)) haft_throw_text("Too large grid size", site);
    return cells;
}

static Cells allocate(Cells cells, const HaftType *element) {
    if (cell_count(cells) > 0) cells.items = haft_heap_allocate_zeroed(buffer_size(cells, element));
    return cells;
}

static void drop_cells(Cells cells, const HaftType *element) {
    if (!cells.items) return;
    haft_slots_drop(cells.items, cell_count(cells), element);
    heap_free(cells.items, buffer_size(cells, element));
}

void haft_grid_drop(Grid *grid) {
    drop_cells(grid->cells, grid->header.descriptor->element);
}

void haft_grid_trace(Grid *grid, HaftTracer *tracer) {
    haft_slots_trace(grid->cells.items, cell_count(grid->cells), grid->header.descriptor->element, tracer);
}

void haft_grid_construct_list(Grid *grid, uint32_t rows, uint32_t columns, const HaftType *element, HaftSite site) {
    grid->cells = allocate(measure(columns, rows, element, site), element);
}

void haft_grid_list_item(Grid *grid, uint32_t index, const void *item, const HaftType *element) {
    ASSERT(index < cell_count(grid->cells));
    slot_share(grid->cells.items + ((size_t)index * element->size), item, element);
}

void haft_grid_construct_filled(Grid *grid, uint32_t width, uint32_t height, const void *value, const HaftType *element,
                                HaftSite site) {
    Cells cells = measure(width, height, element, site);
    size_t object_count = element->kind == HAFT_KIND_OBJECT ? cell_count(cells) : 0;
    CLEANUP(haft_batch_end) Batch objects;
    haft_batch_begin(&objects, object_count, element);
    haft_batch_copy(&objects, value, object_count, 0, site);
    grid->cells = allocate(cells, element);
    haft_batch_hand_over(&objects, grid->cells.items);
    haft_slots_fill(grid->cells.items, value, cell_count(cells) - object_count, element);
}

// Gives a new cell the value of an old one.
static void copy_object(HaftObject **cell, HaftObject *original, const HaftType *element, HaftSite site) {
    if (!type_is_only_cloned(element)) {
        haft_element_assign(*cell, original, element, site);
        return;
    }
    CLEANUP(object_cleanup) HaftObject *held = object_retained(original);
    HaftObject *replaced = *cell;
    *cell = element->hooks.clone_object(original);
    object_release(replaced);
}

// The grid's size is read anew for each cell, since copying one may resize it.
static void copy_overlap(const Cells *cells, const Grid *grid, const HaftType *element, HaftSite site) {
    for (uint32_t y = 0; y < cells->height && y < grid->cells.height; y++)
        for (uint32_t x = 0; x < cells->width && x < grid->cells.width && y < grid->cells.height; x++)
            copy_object((HaftObject **)grid_slot(cells, x, y, element),
                        slot_object(grid_slot(&grid->cells, x, y, element)), element, site);
}

static void share_overlap(const Cells *cells, const Cells *old, const HaftType *element) {
    size_t width = min_size(cells->width, old->width);
    for (uint32_t y = 0; width > 0 && y < cells->height && y < old->height; y++) {
        haft_slots_drop(grid_slot(cells, 0, y, element), width, element);
        haft_slots_share(grid_slot(cells, 0, y, element), grid_slot(old, 0, y, element), width, element);
    }
}

void haft_grid_resize(Grid *grid, uint32_t width, uint32_t height, const HaftType *element, HaftSite site) {
    Cells cells = measure(width, height, element, site);
    size_t made_count = type_has_default_constructor(element) ? cell_count(cells) : 0;
    CLEANUP(haft_batch_end) Batch made;
    haft_batch_begin(&made, made_count, element);
    haft_batch_create(&made, made_count, site);
    if (element->kind == HAFT_KIND_OBJECT) copy_overlap(&(Cells){made.items, width, height}, grid, element, site);
    cells = allocate(cells, element);
    haft_batch_hand_over(&made, cells.items);
    Cells old = grid->cells;
    if (element->kind != HAFT_KIND_OBJECT) share_overlap(&cells, &old, element);
    grid->cells = cells;
    drop_cells(old, element);
}
