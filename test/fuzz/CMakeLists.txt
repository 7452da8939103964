# `replay` is in every build, so the tests run past findings. The fuzzers themselves need Clang and HAFT_FUZZ.

add_library(haft_fuzz STATIC harness.c mutate.c)
target_link_libraries(haft_fuzz PUBLIC haft_compile haft_codegen)

add_executable(replay replay.c)
target_link_libraries(replay PRIVATE haft_fuzz)

if(HAFT_FUZZ)
    foreach(kind source host dump)
        add_executable(fuzz_${kind} target.c)
        target_compile_definitions(fuzz_${kind} PRIVATE FUZZ_KIND="${kind}")
        target_link_libraries(fuzz_${kind} PRIVATE haft_fuzz)
        target_link_options(fuzz_${kind} PRIVATE -fsanitize=fuzzer)
    endforeach()
endif()
