#pragma once

#include "emit/machine.h"
