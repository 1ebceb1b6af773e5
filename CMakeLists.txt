cmake_minimum_required(VERSION 3.22)
project(perron VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Smallest and largest spectral radius over product families of non-negative matrices")

option(PERRON_FAST_ONLY "Build perron::model and perron::fast alone" OFF)
option(PERRON_WITH_CLP "Solve large polytopes with COIN-OR CLP, if it is installed" ON)
option(PERRON_WITH_PUGIXML "Read GraphML and .xlsx workbooks with pugixml, if it is installed" ON)
option(PERRON_INSTALL "Add Perron's files to what is installed" ${PROJECT_IS_TOP_LEVEL})
option(PERRON_BUILD_TESTS "Build the tests" OFF)
option(PERRON_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(PERRON_WARNINGS_AS_ERRORS "Treat compiler warnings in Perron's source as errors" OFF)

if(PERRON_FAST_ONLY AND (PERRON_BUILD_TESTS OR PERRON_BUILD_BENCHMARKS))
  message(FATAL_ERROR "Perron's tests and benchmarks need all of its libraries, so turn PERRON_FAST_ONLY off.")
endif()
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
include(cmake/Targets.cmake)

perron_add_part(model REQUIRED)
perron_add_part(fast REQUIRED NEEDS Eigen3::Eigen hwy::hwy Threads::Threads)
if(NOT PERRON_FAST_ONLY)
  perron_add_part(model/io NEEDS PkgConfig::PERRON_LIBZIP PkgConfig::PERRON_ZLIB
                                 PkgConfig::PERRON_GMPXX FastFloat::fast_float Threads::Threads)
  perron_add_part(reference NEEDS Boost::headers PkgConfig::PERRON_GMP)
  perron_add_part(oracle NEEDS perron::reference PkgConfig::PERRON_GMPXX PkgConfig::PERRON_RAPIDJSON Threads::Threads)
  perron_add_part(cli NEEDS perron::io perron::oracle CLI11::CLI11 fmt::fmt)
  perron_add_part(fuzz NEEDS perron::io perron::oracle)
endif()

if(PERRON_BUILD_BENCHMARKS)
  foreach(part model/io fast reference oracle)
    add_subdirectory(${part}/bench)
  endforeach()
endif()

if(PERRON_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

if(PERRON_INSTALL)
  include(cmake/Install.cmake)
endif()
