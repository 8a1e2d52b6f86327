find_package(SQLite3 REQUIRED)

# The program demo_<name>, from the sources in that folder. As a test, it runs there and must print `expected`.
function(weft_demo name expected)
  file(GLOB sources CONFIGURE_DEPENDS ${name}/*.cpp)
  add_executable(demo_${name} ${sources})
  target_link_libraries(demo_${name} PRIVATE ${ARGN})
  weft_own_code(demo_${name})
  if(WEFT_TESTS)
    add_test(NAME demos/${name} COMMAND demo_${name} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/${name})
    set_tests_properties(demos/${name} PROPERTIES
      PASS_REGULAR_EXPRESSION "${expected}" FAIL_REGULAR_EXPRESSION "warning|FAILED|Sanitizer|runtime error")
  endif()
endfunction()

weft_demo(orders "audit: shop::DefaultOrderService::place.*orders.place" weft::weft SQLite::SQLite3)
weft_demo(logging "teller.withdraw\\(\"Ada\", \\*\\*\\*, 50\\) -> true" weft::weft)
weft_demo(timing "insertion.sort[^\n]* 200 " weft::weft)
weft_demo(testing "passed: the fake answers" weft::test)
