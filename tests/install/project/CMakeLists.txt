cmake_minimum_required(VERSION 3.19)
project(square C CXX)
set(CMAKE_CXX_STANDARD 17)

if(POINTER_BYTES)
  set(CMAKE_SIZEOF_VOID_P ${POINTER_BYTES})
endif()

if(CHECKOUT)
  include(FetchContent)
  FetchContent_Declare(oddcut SOURCE_DIR "${CHECKOUT}")
  FetchContent_MakeAvailable(oddcut)
else()
  find_package(oddcut ${WANTED} REQUIRED)
  # A second search, as by a subproject, is harmless.
  find_package(oddcut REQUIRED)
endif()

add_executable(shared square.c)
target_link_libraries(shared PRIVATE oddcut::oddcut)
add_executable(static square.c)
target_link_libraries(static PRIVATE oddcut::static)
add_executable(cpp square.cpp)
target_link_libraries(cpp PRIVATE oddcut::oddcut)
