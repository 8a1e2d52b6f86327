# weft_embed(<target> NAME <function> [BASE <folder>] FILES <file>...)
#
# Compiles files into <target>. It can then #include "<function>.hpp" and pass <function>() to
# ResourceLoader::add_embedded, after which each file is found as classpath:<its path below BASE>.
function(weft_embed target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "NAME;BASE" "FILES")
  if(NOT arg_NAME MATCHES "^[A-Za-z_][A-Za-z0-9_]*$" OR NOT arg_FILES OR arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "usage: weft_embed(<target> NAME <C++ function name> [BASE <folder>] FILES <file>...)")
  endif()
  get_filename_component(base "${arg_BASE}" ABSOLUTE)
  set(paths)
  foreach(file IN LISTS arg_FILES)
    get_filename_component(path "${file}" ABSOLUTE BASE_DIR "${base}")
    list(APPEND paths "${path}")
  endforeach()
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${target}_embedded")
  file(CONFIGURE OUTPUT "${folder}/${arg_NAME}.hpp" CONTENT
    "#pragma once\n\n#include <weft/container/resources.hpp>\n\nstd::span<const weft::EmbeddedFile> ${arg_NAME}();\n")
  add_custom_command(OUTPUT "${folder}/${arg_NAME}.cpp"
    COMMAND ${CMAKE_COMMAND} "-DNAME=${arg_NAME}" "-DBASE=${base}" "-DFILES=${paths}" "-DFOLDER=${folder}"
            -P "${CMAKE_CURRENT_FUNCTION_LIST_FILE}"
    DEPENDS ${paths} "${CMAKE_CURRENT_FUNCTION_LIST_FILE}" VERBATIM)
  target_sources(${target} PRIVATE "${folder}/${arg_NAME}.cpp")
  target_include_directories(${target} PRIVATE "${folder}")
endfunction()

# As a script, this file writes the source. Names and contents are all written as escapes, so that none is code.
if(CMAKE_SCRIPT_MODE_FILE)
  function(as_view hex result)
    string(LENGTH "${hex}" digits)
    math(EXPR size "${digits} / 2")
    string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${hex}")
    set(${result} "{\"${escaped}\", ${size}}" PARENT_SCOPE)
  endfunction()

  set(entries "")
  foreach(path IN LISTS FILES)
    file(RELATIVE_PATH name "${BASE}" "${path}")
    string(HEX "${name}" name)
    file(READ "${path}" content HEX)
    as_view("${name}" name)
    as_view("${content}" content)
    string(APPEND entries "        {${name},\n         ${content}},\n")
  endforeach()
  file(WRITE "${FOLDER}/${NAME}.cpp"
    "#include \"${NAME}.hpp\"\n\n#pragma GCC diagnostic ignored \"-Woverlength-strings\"\n\n"
    "std::span<const weft::EmbeddedFile> ${NAME}() {\n"
    "    static constexpr weft::EmbeddedFile files[] = {\n${entries}    };\n    return files;\n}\n")
endif()
