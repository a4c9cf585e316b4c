cmake_minimum_required(VERSION 3.19)
project(square C CXX)
set(CMAKE_CXX_STANDARD 17)

if(POINTER_BYTES)
  set(CMAKE_SIZEOF_VOID_P ${POINTER_BYTES})
endif()

if(CHECKOUT)
  if(RUST_TARGET)
    set(ODDCUT_RUST_TARGET ${RUST_TARGET})
  endif()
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

if(WIN32)
  add_custom_command(TARGET shared POST_BUILD COMMAND "${CMAKE_COMMAND}" -E copy_if_different
    $<TARGET_FILE:oddcut::oddcut> $<TARGET_FILE_DIR:shared>)
endif()
