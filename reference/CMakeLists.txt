perron_add_library(reference
  src/algebraic.cpp
  src/characteristic.cpp
  src/field.cpp
  src/numbers.cpp
  src/polynomial.cpp
  src/ratio.cpp
  src/real_roots.cpp
  src/root.cpp
  src/rounding.cpp)
target_link_libraries(perron_reference PUBLIC perron::model Boost::headers PkgConfig::PERRON_GMP)
# Boost's headers take longer to compile than most of these files.
set_target_properties(perron_reference PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 11)
