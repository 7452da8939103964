# The compiler as a library (haft/compile.h). It does not link LLVM: a program that generates code adds haft_codegen.
file(GLOB sources CONFIGURE_DEPENDS compile/*.c)
add_library(haft_compile STATIC ${sources})
target_include_directories(haft_compile PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(haft_compile PUBLIC haft_sema haft_prelude)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS command/*.c)
haft_embed(haft_manual FILES ${PROJECT_SOURCE_DIR}/docs/diagnostics.md)
add_executable(haft ${sources})
target_include_directories(haft PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(haft PRIVATE haft_compile haft_codegen haft_manual)
target_compile_definitions(haft PRIVATE HAFT_VERSION="${PROJECT_VERSION}" HAFT_LLVM_VERSION="${LLVM_VERSION}")
set_target_properties(haft PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
