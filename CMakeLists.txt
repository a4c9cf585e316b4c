# For add_subdirectory and FetchContent. It has cargo build the libraries, and defines the targets of
# the installed package: oddcut::oddcut, the shared library, and oddcut::static.
cmake_minimum_required(VERSION 3.19)
project(oddcut LANGUAGES C)

find_program(ODDCUT_CARGO cargo HINTS "$ENV{HOME}/.cargo/bin" REQUIRED)
if(NOT DEFINED ODDCUT_RUST_TARGET)
  set(ODDCUT_RUST_TARGET "" CACHE STRING "Rust's name for the platform, if it is not cargo's default")
endif()

set(build build --release --locked --lib --no-default-features
  --target-dir "${CMAKE_CURRENT_BINARY_DIR}/cargo")
set(built "${CMAKE_CURRENT_BINARY_DIR}/cargo/release")
if(ODDCUT_RUST_TARGET)
  list(APPEND build --target "${ODDCUT_RUST_TARGET}")
  set(built "${CMAKE_CURRENT_BINARY_DIR}/cargo/${ODDCUT_RUST_TARGET}/release")
  if(CMAKE_CROSSCOMPILING AND NOT MSVC)
    list(APPEND build --config "target.${ODDCUT_RUST_TARGET}.linker='${CMAKE_C_COMPILER}'")
  endif()
elseif(CMAKE_CROSSCOMPILING OR MINGW)
  message(FATAL_ERROR "oddcut needs Rust's name for this platform in ODDCUT_RUST_TARGET, such as "
    "aarch64-unknown-linux-gnu or x86_64-pc-windows-gnu.")
endif()

include(packaging/oddcut-targets.cmake)
_oddcut_define_targets("${built}" "${built}" "${CMAKE_CURRENT_SOURCE_DIR}/include" 0 GLOBAL)
get_target_property(shared oddcut::oddcut IMPORTED_LOCATION)
get_target_property(static oddcut::static IMPORTED_LOCATION)

if(WIN32)
  get_target_property(import oddcut::oddcut IMPORTED_IMPLIB)
  set(rename "")
else()
  set(import "")
  # The loader asks for a name with the version in it.
  set(rename COMMAND "${CMAKE_COMMAND}" -E copy_if_different
    "${built}/liboddcut${CMAKE_SHARED_LIBRARY_SUFFIX}" "${shared}")
endif()

# It runs each time, as only cargo knows whether anything has changed.
add_custom_target(oddcut_cargo
  COMMAND "${ODDCUT_CARGO}" ${build}
  ${rename}
  BYPRODUCTS "${shared}" "${static}" ${import}
  WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
  VERBATIM USES_TERMINAL)
add_dependencies(oddcut::oddcut oddcut_cargo)
add_dependencies(oddcut::static oddcut_cargo)
