# For add_subdirectory and FetchContent. It has cargo build the libraries, and defines the targets of
# the installed package: oddcut::oddcut, the shared library, and oddcut::static.
cmake_minimum_required(VERSION 3.19)
project(oddcut LANGUAGES C)

if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux" OR CMAKE_CROSSCOMPILING)
  message(FATAL_ERROR "oddcut's CMake build works only on Linux, and does not cross-compile.")
endif()

find_program(ODDCUT_CARGO cargo HINTS "$ENV{HOME}/.cargo/bin" REQUIRED)

set(built "${CMAKE_CURRENT_BINARY_DIR}/cargo/release")
set(soname liboddcut.so.0)

# It runs each time, as only cargo knows whether anything has changed.
add_custom_target(oddcut_cargo
  COMMAND "${ODDCUT_CARGO}" build --release --locked --lib --no-default-features
    --target-dir "${CMAKE_CURRENT_BINARY_DIR}/cargo"
  COMMAND "${CMAKE_COMMAND}" -E create_symlink liboddcut.so "${built}/${soname}"
  BYPRODUCTS "${built}/${soname}" "${built}/liboddcut.a"
  WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
  VERBATIM USES_TERMINAL)

add_library(oddcut::oddcut SHARED IMPORTED GLOBAL)
set_target_properties(oddcut::oddcut PROPERTIES
  IMPORTED_LOCATION "${built}/${soname}"
  IMPORTED_SONAME "${soname}")

add_library(oddcut::static STATIC IMPORTED GLOBAL)
set_target_properties(oddcut::static PROPERTIES
  IMPORTED_LOCATION "${built}/liboddcut.a"
  INTERFACE_LINK_LIBRARIES "pthread;dl;m")

foreach(target oddcut::oddcut oddcut::static)
  target_include_directories(${target} INTERFACE "${CMAKE_CURRENT_SOURCE_DIR}/include")
  add_dependencies(${target} oddcut_cargo)
endforeach()
