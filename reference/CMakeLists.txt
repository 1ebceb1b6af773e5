perron_add_library(reference
  src/algebraic.cpp
  src/applications.cpp
  src/box.cpp
  src/brute_force.cpp
  src/characteristic.cpp
  src/classes.cpp
  src/eigenvector.cpp
  src/exact_family.cpp
  src/field.cpp
  src/iteration.cpp
  src/l1_ball.cpp
  src/numbers.cpp
  src/plain_greedy.cpp
  src/polynomial.cpp
  src/polytope.cpp
  src/ratio.cpp
  src/real_roots.cpp
  src/root.cpp
  src/rounding.cpp
  src/simplex.cpp
  src/size.cpp
  src/solve.cpp
  src/uncertainty_set.cpp
  src/witness.cpp)
target_link_libraries(perron_reference PUBLIC perron::model Boost::headers PkgConfig::PERRON_GMP)
# Boost's headers take longer to compile than most of these files.
set_target_properties(perron_reference PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 11)
