file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
if(PERRON_WITH_CLP)
  find_package(PkgConfig QUIET)
  if(PKG_CONFIG_FOUND)
    pkg_check_modules(PERRON_CLP QUIET IMPORTED_TARGET clp)
  endif()
endif()
if(PERRON_WITH_CLP AND PERRON_CLP_FOUND)
  list(FILTER sources EXCLUDE REGEX "/without_clp.cpp$")
else()
  message(STATUS "Perron: building without CLP, so large sparse polytopes are slow")
  list(FILTER sources EXCLUDE REGEX "/clp_proposer.cpp$")
endif()

perron_add_library(fast ${sources})
target_link_libraries(perron_fast PUBLIC perron::model Eigen3::Eigen PRIVATE hwy::hwy Threads::Threads)
# It honours "omp simd", and needs no runtime.
target_compile_options(perron_fast PRIVATE -fopenmp-simd)
if(PERRON_WITH_CLP AND PERRON_CLP_FOUND)
  target_link_libraries(perron_fast PRIVATE PkgConfig::PERRON_CLP)
endif()
# Under its own name, our copy of Eigen's templates cannot be merged with one that a caller built for another
# alignment or instruction set.
target_compile_definitions(perron_fast PRIVATE Eigen=PerronEigen EIGEN_DONT_PARALLELIZE)

if(PERRON_BUILD_TESTS OR PERRON_CHECK_INVARIANTS)
  target_compile_definitions(perron_fast PUBLIC $<BUILD_INTERFACE:PERRON_CHECK_INVARIANTS>)
endif()

# Highway includes these files once for each instruction set.
list(FILTER sources INCLUDE REGEX "(kernels|row_operations).cpp$")
set_source_files_properties(${sources} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
