cmake_minimum_required(VERSION 3.25)
project(Haft VERSION 0.1.0 DESCRIPTION "An optimizing compiler for AngelScript and a safer superset of it" LANGUAGES C)

if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Debug, Release or RelWithDebInfo" FORCE)
endif()

include(driver/cmake/Compiler.cmake)
include(driver/cmake/Embed.cmake)
include(driver/cmake/LLVM.cmake)

# The library's declarations, which the compiler reads before every program.
file(GLOB prelude CONFIGURE_DEPENDS runtime/prelude/*.as)
haft_embed(haft_prelude FILES ${prelude})

# Building the compiler does not need Check.
find_path(HAFT_CHECK_INCLUDE_DIR check.h)
string(COMPARE NOTEQUAL "${HAFT_CHECK_INCLUDE_DIR}" HAFT_CHECK_INCLUDE_DIR-NOTFOUND has_check)
option(HAFT_TESTS "Build the tests" ${has_check})

add_subdirectory(frontend)
add_subdirectory(sema)
add_subdirectory(runtime)
add_subdirectory(codegen)
add_subdirectory(driver)

include(driver/package/Install.cmake)

if(HAFT_TESTS)
    enable_testing()
    add_subdirectory(test)
endif()
