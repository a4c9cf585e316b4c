# Defines oddcut::oddcut, the shared library, and oddcut::static. Both serve C and C++.
# `version` is the one in the shared library's file name. Further arguments go to add_library.
function(_oddcut_define_targets bin lib include version)
  add_library(oddcut::oddcut SHARED IMPORTED ${ARGN})
  add_library(oddcut::static STATIC IMPORTED ${ARGN})

  set(static liboddcut.a)
  if(WIN32)
    set(import liboddcut.dll.a)
    if(MSVC OR CMAKE_C_SIMULATE_ID STREQUAL "MSVC" OR CMAKE_CXX_SIMULATE_ID STREQUAL "MSVC")
      set(import oddcut.dll.lib)
      set(static oddcut.lib)
    endif()
    set(system ntdll userenv ws2_32 dbghelp)
    set_target_properties(oddcut::oddcut PROPERTIES
      IMPORTED_LOCATION "${bin}/oddcut.dll"
      IMPORTED_IMPLIB "${lib}/${import}"
      INTERFACE_COMPILE_DEFINITIONS ODDCUT_DLL)
  elseif(APPLE)
    set(system iconv)
    set_target_properties(oddcut::oddcut PROPERTIES
      IMPORTED_LOCATION "${lib}/liboddcut.${version}.dylib"
      IMPORTED_SONAME @rpath/liboddcut.0.dylib)
  else()
    set(system pthread dl m)
    set_target_properties(oddcut::oddcut PROPERTIES
      IMPORTED_LOCATION "${lib}/liboddcut.so.${version}"
      IMPORTED_SONAME liboddcut.so.0)
  endif()

  set_target_properties(oddcut::static PROPERTIES
    IMPORTED_LOCATION "${lib}/${static}"
    INTERFACE_LINK_LIBRARIES "${system}")
  set_target_properties(oddcut::oddcut oddcut::static PROPERTIES
    INTERFACE_INCLUDE_DIRECTORIES "${include}")
endfunction()
