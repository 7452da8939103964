# All but main() is a library, so that the fuzzers and the unit tests compile as the command does.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
list(FILTER sources EXCLUDE REGEX "/main\\.c$")
haft_embed(haft_manual FILES ${PROJECT_SOURCE_DIR}/docs/diagnostics.md)
add_library(haft_driver STATIC ${sources})
target_include_directories(haft_driver PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(haft_driver PUBLIC haft_codegen haft_prelude haft_manual)

add_executable(haft command/main.c)
target_link_libraries(haft PRIVATE haft_driver)
target_compile_definitions(haft PRIVATE HAFT_VERSION="${PROJECT_VERSION}" HAFT_LLVM_VERSION="${LLVM_VERSION}")
set_target_properties(haft PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
