# Finds LLVM 19 and its tools. Defines the target haft_llvm, HAFT_CLANG and LLVM_TOOLS_BINARY_DIR.

find_program(HAFT_LLVM_CONFIG NAMES llvm-config-19 llvm-config REQUIRED)

function(haft_ask_llvm variable)
    execute_process(COMMAND ${HAFT_LLVM_CONFIG} ${ARGN}
        OUTPUT_VARIABLE answer OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
    set(${variable} "${answer}" PARENT_SCOPE)
endfunction()

haft_ask_llvm(LLVM_VERSION --version)
if(NOT LLVM_VERSION MATCHES "^19\\.")
    message(FATAL_ERROR "Haft needs LLVM 19, and ${HAFT_LLVM_CONFIG} is of ${LLVM_VERSION}. Set HAFT_LLVM_CONFIG.")
endif()
haft_ask_llvm(LLVM_PREFIX --prefix)
haft_ask_llvm(LLVM_TOOLS_BINARY_DIR --bindir)
haft_ask_llvm(LLVM_INCLUDE_DIR --includedir)
haft_ask_llvm(LLVM_LIBRARY_DIR --libdir)
find_program(HAFT_CLANG NAMES clang clang-19 HINTS ${LLVM_TOOLS_BINARY_DIR} REQUIRED)

# Loading the shared library takes 20 ms of every run, so an optimized compiler links LLVM statically where it can.
find_library(HAFT_ZLIB z)
find_library(HAFT_ZSTD zstd)
set(static_default OFF)
if(CMAKE_BUILD_TYPE STREQUAL "Release" AND NOT HAFT_SANITIZE AND HAFT_ZLIB AND HAFT_ZSTD
        AND EXISTS ${LLVM_LIBRARY_DIR}/libLLVMCore.a)
    set(static_default ON)
endif()
option(HAFT_STATIC_LLVM "Link LLVM statically" ${static_default})

add_library(haft_llvm INTERFACE)
target_include_directories(haft_llvm SYSTEM INTERFACE ${LLVM_INCLUDE_DIR})
if(HAFT_STATIC_LLVM)
    haft_ask_llvm(libraries --link-static --libfiles x86 aarch64 passes linker bitreader bitwriter irreader)
    separate_arguments(libraries)
    list(FILTER libraries EXCLUDE REGEX "Polly")
    target_link_libraries(haft_llvm INTERFACE ${libraries} ${HAFT_ZLIB} ${HAFT_ZSTD} stdc++)
    target_link_options(haft_llvm INTERFACE -no-pie LINKER:--gc-sections)
else()
    haft_ask_llvm(libraries --link-shared --libfiles)
    target_link_libraries(haft_llvm INTERFACE ${libraries} stdc++)
endif()

if(EXISTS ${LLVM_TOOLS_BINARY_DIR}/ld.lld)
    target_link_options(haft_llvm INTERFACE -B${LLVM_TOOLS_BINARY_DIR} -fuse-ld=lld)
endif()
