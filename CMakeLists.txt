cmake_minimum_required(VERSION 3.22)
project(perron VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Smallest and largest spectral radius over product families of non-negative matrices")

option(PERRON_BUILD_TESTS "Build the tests" OFF)
option(PERRON_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(PERRON_WITH_CLP "Solve polytopes with COIN-OR CLP, if it is installed" ON)
option(PERRON_WARNINGS_AS_ERRORS "Treat compiler warnings in Perron's source as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(GNUInstallDirs)
include(cmake/Targets.cmake)

foreach(part model model/io fast reference oracle cli fuzz)
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${part}/CMakeLists.txt)
    add_subdirectory(${part})
  endif()
endforeach()

if(PERRON_BUILD_BENCHMARKS)
  foreach(part model/io fast reference oracle)
    if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${part}/bench/CMakeLists.txt)
      add_subdirectory(${part}/bench)
    endif()
  endforeach()
endif()

if(PERRON_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
