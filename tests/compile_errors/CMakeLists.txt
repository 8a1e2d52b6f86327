# The twin is built with the tests, so that it is linted and its header precompiled once for all the cases.
add_library(misuse_twin OBJECT misuse.cpp)
target_link_libraries(misuse_twin PRIVATE weft::weft)
weft_own_code(misuse_twin)

set(flags -std=c++20 "-I$<JOIN:$<TARGET_PROPERTY:misuse_twin,INCLUDE_DIRECTORIES>,$<SEMICOLON>-I>")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS misuse.cpp)
file(STRINGS misuse.cpp lines REGEX "// says: ")
foreach(line IN LISTS lines)
  string(REGEX MATCH "if ([A-Z_]+) +// says: (.*)" found "${line}")
  add_test(NAME compile_errors/${CMAKE_MATCH_1} COMMAND_EXPAND_LISTS COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check.sh
    ${CMAKE_CURRENT_SOURCE_DIR}/misuse.cpp ${CMAKE_MATCH_1} "${CMAKE_MATCH_2}" ${CMAKE_CXX_COMPILER} "${flags}")
endforeach()
