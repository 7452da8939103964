# `haft_reference` builds `reference`, the runner of the AngelScript interpreter. It links Debian's angelscript-dev, or
# the libraries that the options name, and does not exist without either.

set(HAFT_ANGELSCRIPT_SDK "" CACHE PATH "An AngelScript SDK to compare with: the folder that holds angelscript/ and add_on/")
set(HAFT_ANGELSCRIPT_LIBRARIES "" CACHE STRING "That SDK's prebuilt libraries: the add-ons, then the engine")

find_program(HAFT_REFERENCE_COMPILER NAMES c++ g++ clang++-19)
set(links ${CMAKE_CURRENT_BINARY_DIR}/include)

if(HAFT_ANGELSCRIPT_SDK OR HAFT_ANGELSCRIPT_LIBRARIES)
    if(NOT (EXISTS ${HAFT_ANGELSCRIPT_SDK}/angelscript/include/angelscript.h AND HAFT_ANGELSCRIPT_LIBRARIES
            AND HAFT_REFERENCE_COMPILER))
        message(FATAL_ERROR "To compare with an SDK, HAFT_ANGELSCRIPT_SDK must hold angelscript/include/angelscript.h, "
                            "HAFT_ANGELSCRIPT_LIBRARIES must name its libraries, and there must be a C++ compiler")
    endif()
    file(GLOB folders LIST_DIRECTORIES true ${HAFT_ANGELSCRIPT_SDK}/add_on/*)
    list(APPEND folders ${HAFT_ANGELSCRIPT_SDK}/angelscript/include)
    set(libraries ${HAFT_ANGELSCRIPT_LIBRARIES})
    set(defines "")
    # ./dev takes this folder as the sign that the target exists.
    file(MAKE_DIRECTORY ${links})
else()
    find_path(HAFT_ANGELSCRIPT_ADD_ONS scriptbuilder.h PATH_SUFFIXES angelscript)
    find_library(HAFT_ANGELSCRIPT_LIBRARY angelscript)
    find_library(HAFT_ANGELSCRIPT_ADD_ON_LIBRARY angelscript-addon)
    if(NOT (HAFT_ANGELSCRIPT_ADD_ONS AND HAFT_ANGELSCRIPT_LIBRARY AND HAFT_ANGELSCRIPT_ADD_ON_LIBRARY
            AND HAFT_REFERENCE_COMPILER))
        return()
    endif()
    # Debian puts the add-ons' headers in one folder, but they include each other as "../NAME/NAME.h".
    file(MAKE_DIRECTORY ${links}/base)
    foreach(name scriptarray datetime)
        file(CREATE_LINK ${HAFT_ANGELSCRIPT_ADD_ONS} ${links}/${name} SYMBOLIC)
    endforeach()
    set(folders ${HAFT_ANGELSCRIPT_ADD_ONS} ${links}/base)
    set(libraries ${HAFT_ANGELSCRIPT_ADD_ON_LIBRARY} ${HAFT_ANGELSCRIPT_LIBRARY})
    set(defines -DAS_USE_NAMESPACE)
endif()
list(TRANSFORM folders PREPEND -isystem)

# A command of its own keeps C++, and the compiler's sanitizer and coverage flags, out of each other's way.
set(runner ${CMAKE_CURRENT_BINARY_DIR}/reference)
add_custom_command(
    OUTPUT ${runner}
    COMMAND ${HAFT_REFERENCE_COMPILER} -O2 -Wall -Wextra $<$<BOOL:${HAFT_WERROR}>:-Werror> ${defines} ${folders}
            ${CMAKE_CURRENT_SOURCE_DIR}/reference.cpp -o ${runner} ${libraries} -pthread
    DEPENDS reference.cpp
    COMMENT "Building the runner of the AngelScript interpreter"
    COMMAND_EXPAND_LISTS VERBATIM)
add_custom_target(haft_reference DEPENDS ${runner})
