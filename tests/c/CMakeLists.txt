# The C tests on an installed oddcut, for systems where mk/c.mk does not work.
cmake_minimum_required(VERSION 3.19)
project(oddcut_c_tests C)
enable_testing()
find_package(oddcut REQUIRED)

file(GLOB sources RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.c)
if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
  # It knows glibc's allocator.
  list(REMOVE_ITEM sources memory.c)
endif()
if(MSVC)
  # They need glpsol and cbc, and POSIX threads.
  list(REMOVE_ITEM sources backends.c stopping.c)
else()
  link_libraries(m pthread ${CMAKE_DL_LIBS})
endif()

foreach(source IN LISTS sources)
  get_filename_component(name ${source} NAME_WE)
  foreach(library oddcut static)
    add_executable(${name}-${library} ${source})
    target_link_libraries(${name}-${library} PRIVATE oddcut::${library})
    add_test(NAME ${name}-${library} COMMAND ${name}-${library})
  endforeach()
endforeach()
