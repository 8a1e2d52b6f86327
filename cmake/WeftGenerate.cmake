# weft_generate(<target> HEADERS <header>... [TYPES <class>...] [OUTPUT <name>] [FUNCTION <name>])
#
# Runs `weft generate` with the target's include paths and definitions, and again whenever a header that it read has
# changed. The target can then #include "weft_generated.hpp" and call register_types(types); OUTPUT and FUNCTION give
# other names. A header is a path, or a name on the include path.
function(weft_generate target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "OUTPUT;FUNCTION" "HEADERS;TYPES")
  if(NOT arg_HEADERS OR arg_UNPARSED_ARGUMENTS OR NOT TARGET ${target})
    message(FATAL_ERROR "usage: weft_generate(<target> HEADERS <header>... [TYPES <class>...] [OUTPUT <name>] [FUNCTION <name>])")
  endif()
  if(NOT TARGET weft::generator)
    message(FATAL_ERROR "weft_generate needs the command `weft`; build weft with -DWEFT_GENERATOR=ON")
  endif()
  if(NOT arg_OUTPUT)
    set(arg_OUTPUT weft_generated.hpp)
  endif()
  list(TRANSFORM arg_TYPES PREPEND --type=)
  list(TRANSFORM arg_FUNCTION PREPEND --function=)

  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${target}_generated")
  set(output "${folder}/${arg_OUTPUT}")
  set(includes "$<TARGET_PROPERTY:${target},INCLUDE_DIRECTORIES>")
  set(includes "$<FILTER:$<REMOVE_DUPLICATES:${includes}>,EXCLUDE,^/usr/include$>")
  set(definitions "$<TARGET_PROPERTY:${target},COMPILE_DEFINITIONS>")
  set(standard "$<TARGET_PROPERTY:${target},CXX_STANDARD>")
  # Only definitions and include paths are taken from the flags, since the others may be another compiler's.
  string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
  separate_arguments(flags UNIX_COMMAND "${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${build_type}}")
  list(FILTER flags INCLUDE REGEX "^-[DUI].")
  add_custom_command(OUTPUT "${output}"
    COMMAND weft::generator generate ${arg_TYPES} ${arg_FUNCTION} -o "${output}" --depfile "${output}.d" ${arg_HEADERS} --
            ${flags} "$<$<BOOL:${includes}>:-I$<JOIN:${includes},;-I>>" "$<$<BOOL:${definitions}>:-D$<JOIN:${definitions},;-D>>"
            "$<FILTER:$<TARGET_PROPERTY:${target},COMPILE_OPTIONS>,INCLUDE,^-[DUI].>" "$<$<IN_LIST:${standard},23;26>:-std=c++${standard}>"
    DEPENDS weft::generator DEPFILE "${output}.d" WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
    COMMENT "Generating ${arg_OUTPUT} for ${target}" COMMAND_EXPAND_LISTS VERBATIM)
  target_sources(${target} PRIVATE "${output}")
  target_include_directories(${target} PRIVATE "${folder}")
endfunction()
