cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)

find_package(weft REQUIRED)

add_executable(front_door front_door.cpp)
target_link_libraries(front_door PRIVATE weft::weft)
target_compile_options(front_door PRIVATE -Wall -Wextra -Wpedantic -Wconversion -Werror)
