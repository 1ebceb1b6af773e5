perron_add_library(oracle
  src/certify/best_dual.cpp
  src/certify/certify.cpp
  src/certify/chain.cpp
  src/certify/distance.cpp
  src/certify/draft.cpp
  src/certify/exact.cpp
  src/certify/fractions.cpp
  src/certify/measure.cpp
  src/certify/refined_distance.cpp
  src/certify/refinement.cpp
  src/certify/rounding.cpp
  src/certify/row_changes.cpp
  src/compare.cpp)
target_link_libraries(perron_oracle PUBLIC perron::checker perron::fast perron::reference)
