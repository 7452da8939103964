"""The features that programs mix. To add one, write a module with a `feature` and its rules, and list it here."""

from features import (arrays, basics, borrows, choices, closures, exceptions, functions, havoc, holders, jobs, loops,
                      managed, objects, properties, records, references, regions, resources)

FEATURES = [basics.feature, records.feature, objects.feature, properties.feature, arrays.feature, holders.feature,
            functions.feature, references.feature, choices.feature, loops.feature, exceptions.feature,
            exceptions.full_stack, closures.feature, borrows.feature, regions.feature, resources.feature,
            managed.feature, managed.frames, jobs.feature, jobs.coroutines, havoc.feature]
