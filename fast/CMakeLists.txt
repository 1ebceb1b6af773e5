perron_add_library(fast
  src/applications/distance.cpp
  src/applications/distance_bounds.cpp
  src/applications/graph.cpp
  src/applications/peeling.cpp
  src/applications/radius_search.cpp
  src/applications/row_sums.cpp
  src/blocks.cpp
  src/context.cpp
  src/finite_sets.cpp
  src/greedy.cpp
  src/impasse.cpp
  src/joint_pattern.cpp
  src/kernels.cpp
  src/large_arrays.cpp
  src/parts.cpp
  src/products.cpp
  src/scaled_vector.cpp
  src/score_bounds.cpp
  src/selection.cpp
  src/solve.cpp
  src/threshold.cpp)
target_link_libraries(perron_fast PUBLIC perron::model Eigen3::Eigen PRIVATE hwy::hwy OpenMP::OpenMP_CXX)
# Under its own name, our copy of Eigen's templates cannot be merged with one that a caller built for another
# alignment or instruction set.
target_compile_definitions(perron_fast PRIVATE Eigen=PerronEigen EIGEN_DONT_PARALLELIZE)

include(src/eigen/Sources.cmake)
include(src/convex/Sources.cmake)
# Highway includes this file once for each instruction set.
set_source_files_properties(src/kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
