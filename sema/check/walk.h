// The searches are in the tree's own header.
#pragma once

#include "haft/tree.h"
