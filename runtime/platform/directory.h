// Files and folders by their paths. A function that gives `bool` gives false on failure.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { PATH_ROOM = 4096 };

typedef struct {
    bool is_folder;
    int64_t size;
    int64_t created, modified; // in seconds since 1970
    uint64_t device, number;   // together they tell one file from every other
} PathStatus;

// Describes what a symbolic link leads to.
bool haft_path_inspect(const char *path, PathStatus *status);
bool haft_path_is_link(const char *path);

bool haft_path_make_folder(const char *path);
bool haft_path_remove_folder(const char *path);
bool haft_path_remove_file(const char *path);
bool haft_path_move(const char *source, const char *target);

// Empty on failure.
void haft_path_current_folder(char path[PATH_ROOM]);

typedef struct Listing Listing;

// The names in a folder, in no order. Each lasts until the next is read. Both give NULL when there is nothing to give.
Listing *haft_listing_open(const char *path);
const char *haft_listing_next(Listing *listing);
void haft_listing_close(Listing *listing);
