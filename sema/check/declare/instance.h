// Instances of templates. Most of this module's interface is in check/template.h, since lookup calls it.
#pragma once

#include "check/template.h"

// Judges the arguments of the uses that had to wait for their classes.
void template_check_uses(Checker *checker);
