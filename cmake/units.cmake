# Most of a compiler's time goes to headers, so the files of a folder are compiled as one unit.
# The names in the unnamed namespaces of a unit must differ.
option(BANNS_UNITS "Compile each folder as one unit" ON)

# banns_add_unit(target name [COLD] FILES patterns... [OPTIONS options...])
# COLD marks code in no inner loop, which is optimised lightly.
function(banns_add_unit target name)
  cmake_parse_arguments(unit "COLD" "" "FILES;OPTIONS" ${ARGN})
  file(GLOB files CONFIGURE_DEPENDS ${unit_FILES})
  list(REMOVE_ITEM files "" ${BANNS_SET_APART})
  if(BANNS_UNITS)
    list(TRANSFORM files REPLACE "(.+)" "#include \"\\1\"\n")
    list(JOIN files "" includes)
    set(files ${CMAKE_CURRENT_BINARY_DIR}/units/${name}.cpp)
    file(CONFIGURE OUTPUT ${files} CONTENT "@includes@" @ONLY)
  endif()
  if(unit_COLD AND NOT BANNS_SANITIZE AND NOT EMSCRIPTEN)
    list(APPEND unit_OPTIONS $<$<CONFIG:Release>:-O1>)
  endif()
  target_sources(${target} PRIVATE ${files})
  set_source_files_properties(${files} PROPERTIES COMPILE_OPTIONS "${unit_OPTIONS}")
endfunction()

# Adds the sources of the library under `src`, but for the files in BANNS_SET_APART.
function(banns_add_library_units target src)
  # LEMON uses members of std::allocator that C++20 removed.
  set(lemon_users ${src}/assign/flow.cpp ${src}/assign/weighted_matching.cpp)
  banns_add_unit(${target} lemon FILES ${lemon_users} OPTIONS -std=gnu++17)
  list(APPEND BANNS_SET_APART ${lemon_users})

  banns_add_unit(${target} engines FILES ${src}/engines/*.cpp ${src}/engines/friends/*.cpp)
  banns_add_unit(${target} lp FILES ${src}/engines/lp/*.cpp)
  banns_add_unit(${target} problem FILES ${src}/problem/*.cpp)
  banns_add_unit(${target} proof FILES ${src}/proof/*.cpp)
  banns_add_unit(${target} model FILES ${src}/base/*.cpp ${src}/platform/*.cpp ${src}/model/*.cpp)
  banns_add_unit(${target} graphs FILES ${src}/assign/*.cpp ${src}/sat/*.cpp ${src}/stable/*.cpp)
  banns_add_unit(${target} drafts FILES ${src}/read/draft/*.cpp ${src}/read/text/*.cpp)
  banns_add_unit(${target} solve COLD FILES ${src}/solve/*.cpp)
  banns_add_unit(${target} reading COLD FILES ${src}/read/words/*.cpp ${src}/read/reading/*.cpp)
  banns_add_unit(${target} tables COLD FILES ${src}/read/*.cpp ${src}/read/cells/*.cpp ${src}/read/tables/*.cpp)
  banns_add_unit(${target} app COLD FILES ${src}/app/*.cpp ${src}/generate/*.cpp ${src}/write/*.cpp)
endfunction()
