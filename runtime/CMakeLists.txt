# The runtime is always optimized and built by the clang that matches LLVM, since part of it becomes bitcode.
# core/state.h explains the variants: for programs (HAFT_FIXED), for modules (HAFT_INSTANCED), and for hosts.
# Defines the embedded files haft_runtime_files, the target haft_runtime, and HAFT_RUNTIME_ARCHIVE for this machine.

file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.c *.ll)
set(includes -I${CMAKE_CURRENT_SOURCE_DIR} -I${PROJECT_SOURCE_DIR}/include)
# Unique names for static functions are how a stack trace tells them from a script's.
set(flags -std=c17 -D_GNU_SOURCE -O2 -fPIC -fexceptions -fvisibility=hidden -ffunction-sections -fdata-sections
    -fno-math-errno -ffp-contract=off -funique-internal-linkage-names -fno-addrsig
    -Wall -Wextra $<$<BOOL:${HAFT_WERROR}>:-Werror>)
find_path(HAFT_PCRE2_INCLUDE_DIR pcre2.h REQUIRED)
option(HAFT_RUNTIME_COVERAGE "Count the lines of the runtime that programs run" OFF)

# runtime_compile(OUTPUT SOURCE FLAG...)
function(runtime_compile output source)
    cmake_path(GET output PARENT_PATH folder)
    file(MAKE_DIRECTORY ${folder})
    set(path ${CMAKE_CURRENT_SOURCE_DIR}/${source})
    if(source MATCHES "\\.ll$")
        add_custom_command(OUTPUT ${output} DEPENDS ${path} VERBATIM
            COMMAND ${HAFT_CLANG} -O2 -fPIC -Wno-override-module -Qunused-arguments ${ARGN} -c ${path} -o ${output})
        return()
    endif()
    # Only this file carries alias information: see abi.h.
    set(aliasing -fno-strict-aliasing)
    if(source STREQUAL "inline/tagged.c")
        set(aliasing -fstrict-aliasing)
    endif()
    add_custom_command(OUTPUT ${output} DEPENDS ${path} DEPFILE ${output}.d VERBATIM COMMAND_EXPAND_LISTS
        COMMAND ${CMAKE_C_COMPILER_LAUNCHER} ${HAFT_CLANG} ${flags} ${aliasing} ${includes} ${ARGN}
            -MD -MF ${output}.d -c ${path} -o ${output})
endfunction()

# The fast paths use no header of the C library, so every target gets its bitcode.
function(runtime_bitcode architecture variant output)
    list(FILTER sources INCLUDE REGEX "^inline/")
    foreach(source IN LISTS sources)
        set(part ${CMAKE_CURRENT_BINARY_DIR}/${architecture}/${variant}/${source}.bc)
        runtime_compile(${part} ${source} -DHAFT_${variant} --target=${architecture}-linux-gnu -nostdlibinc -emit-llvm)
        list(APPEND parts ${part})
    endforeach()
    add_custom_command(OUTPUT ${output} DEPENDS ${parts} VERBATIM
        COMMAND ${LLVM_TOOLS_BINARY_DIR}/llvm-link ${parts} -o ${output})
endfunction()

# The archive takes in GCC's libbacktrace where there is one, so that programs link with a plain `cc`.
# Its objects go beside `output`. Further arguments are flags.
function(runtime_archive architecture gcc output)
    cmake_path(GET output PARENT_PATH folder)
    set(extra --target=${architecture}-linux-gnu -idirafter ${HAFT_PCRE2_INCLUDE_DIR} ${ARGN})
    execute_process(COMMAND ${gcc} -print-file-name=libbacktrace.a
        OUTPUT_VARIABLE backtrace OUTPUT_STRIP_TRAILING_WHITESPACE)
    cmake_path(REPLACE_FILENAME backtrace include/backtrace.h OUTPUT_VARIABLE header)
    if(IS_ABSOLUTE "${backtrace}" AND EXISTS "${header}")
        list(APPEND extra "-DHAFT_BACKTRACE_HEADER=\"${header}\"")
    else()
        message(STATUS "No libbacktrace for ${architecture}: uncaught exceptions will have no stack trace")
        set(backtrace "")
    endif()
    # Counts in gcov's form add up over all programs, and need no flag of the linker's.
    if(HAFT_RUNTIME_COVERAGE AND architecture STREQUAL CMAKE_SYSTEM_PROCESSOR)
        list(APPEND extra --coverage)
        execute_process(COMMAND ${HAFT_CLANG} -print-file-name=libclang_rt.profile-${architecture}.a
            OUTPUT_VARIABLE counter OUTPUT_STRIP_TRAILING_WHITESPACE)
    endif()
    foreach(source IN LISTS sources)
        string(REPLACE "/" "_" name ${source})
        set(object ${folder}/${name}.o)
        runtime_compile(${object} ${source} ${extra})
        list(APPEND objects ${object})
    endforeach()
    add_custom_command(OUTPUT ${output} DEPENDS ${objects} VERBATIM
        COMMAND ${CMAKE_COMMAND} -E rm -f ${output}
        COMMAND ${LLVM_TOOLS_BINARY_DIR}/llvm-ar qcsLD ${output} ${objects} ${backtrace} ${counter})
endfunction()

# Adds an archive, without its debug information, to the files that the compiler carries.
function(runtime_embed archive name)
    set(embedded ${CMAKE_CURRENT_BINARY_DIR}/${name})
    add_custom_command(OUTPUT ${embedded} DEPENDS ${archive} VERBATIM
        COMMAND ${LLVM_TOOLS_BINARY_DIR}/llvm-strip --strip-debug ${archive} -o ${embedded})
    set(files ${files} ${embedded} PARENT_SCOPE)
endfunction()

# A program has only the default runtime.
function(runtime_fixed_archive architecture gcc output)
    list(REMOVE_ITEM sources host/runtime.c)
    runtime_archive(${architecture} ${gcc} ${output} -DHAFT_FIXED)
endfunction()

foreach(architecture x86_64 aarch64)
    set(bitcode ${CMAKE_CURRENT_BINARY_DIR}/runtime-${architecture}.bc)
    set(instanced ${CMAKE_CURRENT_BINARY_DIR}/runtime-${architecture}-instanced.bc)
    runtime_bitcode(${architecture} FIXED ${bitcode})
    runtime_bitcode(${architecture} INSTANCED ${instanced})
    list(APPEND files ${bitcode} ${instanced})

    find_program(HAFT_GCC_${architecture} ${architecture}-linux-gnu-gcc)
    set(gcc ${HAFT_GCC_${architecture}})
    set(archive ${CMAKE_CURRENT_BINARY_DIR}/${architecture}/libhaft.a)
    if(architecture STREQUAL CMAKE_SYSTEM_PROCESSOR)
        set(HAFT_RUNTIME_ARCHIVE ${archive} PARENT_SCOPE)
        if(NOT gcc)
            set(gcc ${CMAKE_C_COMPILER})
        endif()
    endif()
    if(gcc)
        runtime_archive(${architecture} ${gcc} ${archive})
        runtime_embed(${archive} libhaft-${architecture}.a)
        set(fixed ${CMAKE_CURRENT_BINARY_DIR}/${architecture}-fixed/libhaft.a)
        runtime_fixed_archive(${architecture} ${gcc} ${fixed})
        runtime_embed(${fixed} libhaft-${architecture}-fixed.a)
    endif()
endforeach()

# For the test of two runtimes on two threads, where clang has ThreadSanitizer's library.
execute_process(COMMAND ${HAFT_CLANG} -print-file-name=libclang_rt.tsan-${CMAKE_SYSTEM_PROCESSOR}.a
    OUTPUT_VARIABLE sanitizer OUTPUT_STRIP_TRAILING_WHITESPACE)
if(HAFT_TESTS AND IS_ABSOLUTE "${sanitizer}" AND NOT HAFT_RUNTIME_COVERAGE)
    set(sanitized ${CMAKE_CURRENT_BINARY_DIR}/thread-sanitizer/libhaft-sanitized.a)
    runtime_archive(${CMAKE_SYSTEM_PROCESSOR} ${CMAKE_C_COMPILER} ${sanitized} -fsanitize=thread -O1 -gline-tables-only)
    add_custom_target(haft_runtime_sanitized ALL DEPENDS ${sanitized})
endif()

add_custom_target(haft_runtime DEPENDS ${files})
haft_embed(haft_runtime_files FILES ${files} DEPENDS haft_runtime)

# Never built: it puts the sources in compile_commands.json, for editors and the linter.
list(FILTER sources INCLUDE REGEX "\\.c$")
add_library(haft_runtime_for_tools OBJECT EXCLUDE_FROM_ALL ${sources})
target_compile_options(haft_runtime_for_tools PRIVATE ${includes} -D_GNU_SOURCE -fexceptions)
