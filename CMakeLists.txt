cmake_minimum_required(VERSION 3.20)
project(hyrail VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "Run-time enforcement of universal HyperLTL policies")

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" HYRAIL_TOP_LEVEL)
option(HYRAIL_INSTALL "Add the install rules" ${HYRAIL_TOP_LEVEL})
option(HYRAIL_TESTS "Build the tests" OFF)
option(HYRAIL_BENCH "Build the benchmark programs" OFF)
option(HYRAIL_EAGER "Use the methods for large cases on small ones, to test them" OFF)
option(HYRAIL_FUZZ "Build the tests in tests/fuzz with libFuzzer, which needs clang" OFF)
option(HYRAIL_WERROR "Treat warnings as errors" OFF)
set(HYRAIL_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(HYRAIL_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
if(HYRAIL_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()

include(cmake/Flags.cmake)

find_package(Threads REQUIRED)
find_library(HYRAIL_BUDDY bdd REQUIRED)

# The sources are compiled once, into this archive. Its internal symbols stay within reach, for the
# tests. Each folder adds its sources, and may include only the folders before it.
add_library(hyrail STATIC)
set_target_properties(hyrail PROPERTIES OUTPUT_NAME hyrail_internal)
target_include_directories(hyrail PUBLIC include PRIVATE src)
target_link_libraries(hyrail PRIVATE ${HYRAIL_BUDDY} Threads::Threads)
foreach(layer base logic spec automata game enforce export history trace cli)
  add_subdirectory(src/${layer})
endforeach()

include(cmake/Libraries.cmake)

# Builds all that is installed, and no tests or benchmarks.
add_custom_target(hyrail_installed)
add_dependencies(hyrail_installed hyrail_cli hyrail_shared hyrail_static)

if(HYRAIL_INSTALL)
  include(cmake/Install.cmake)
  include(cmake/Manual.cmake)
  include(cmake/PkgConfig.cmake)
  include(cmake/Export.cmake)
  if(HYRAIL_TOP_LEVEL)
    include(cmake/Debian.cmake)
  endif()
elseif(NOT HYRAIL_TOP_LEVEL)
  # A parent project builds only what it uses.
  set_target_properties(hyrail hyrail_cli hyrail_shared hyrail_static
                        PROPERTIES EXCLUDE_FROM_ALL ON)
endif()

if(HYRAIL_TOP_LEVEL OR HYRAIL_TESTS)
  add_subdirectory(examples)
endif()
if(HYRAIL_BENCH)
  add_subdirectory(bench)
endif()
if(HYRAIL_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
