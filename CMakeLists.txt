cmake_minimum_required(VERSION 3.22)
project(banns VERSION 0.1.0 LANGUAGES C CXX DESCRIPTION "Stable matching with forced and forbidden pairs")

option(BANNS_TESTS "Build the tests" OFF)
option(BANNS_FUZZ "Build the libFuzzer targets; needs Clang" OFF)
option(BANNS_BENCH "Build the benchmark programs" OFF)
option(BANNS_PYTHON "Build the Python module" OFF)
option(BANNS_WERROR "Treat warnings as errors" OFF)
set(BANNS_SANITIZE "" CACHE STRING "A value for -fsanitize=")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release)
endif()

include(GNUInstallDirs)
include(cmake/dependencies.cmake)
banns_find_dependencies()
if(BANNS_MISSING)
  list(JOIN BANNS_MISSING " " missing)
  message(FATAL_ERROR "Banns needs system packages that are missing. On Debian or Ubuntu:\n  sudo apt-get install ${missing}")
endif()

# Without contraction, a seed gives the same numbers on processors with and without fused multiply-add.
add_compile_options(-Wall -Wextra -Wshadow -Wpedantic -ffp-contract=off $<$<BOOL:${BANNS_WERROR}>:-Werror>)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict) # a false alarm in std::string, GCC bug 105329
endif()
if(BANNS_SANITIZE)
  add_compile_options(-fsanitize=${BANNS_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_compile_definitions(BANNS_SANITIZED _GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${BANNS_SANITIZE})
endif()
if(BANNS_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.cpp)
add_library(banns STATIC ${library_sources})
add_library(banns::banns ALIAS banns)
target_compile_features(banns PUBLIC cxx_std_20)
target_compile_definitions(banns PRIVATE BANNS_VERSION="${PROJECT_VERSION}")
target_include_directories(banns
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE src)
target_link_libraries(banns PRIVATE banns::dependencies)

# The front ends and tests of this tree may use the private headers.
add_library(banns_inside INTERFACE)
target_include_directories(banns_inside INTERFACE src)
target_link_libraries(banns_inside INTERFACE banns banns::dependencies)

file(GLOB program_sources CONFIGURE_DEPENDS cli/*.cpp web/*.cpp)
add_executable(banns_cli ${program_sources})
set_target_properties(banns_cli PROPERTIES OUTPUT_NAME banns)
target_include_directories(banns_cli PRIVATE cli)
target_link_libraries(banns_cli PRIVATE banns_inside)
