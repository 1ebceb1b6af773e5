target_sources(perron_fast PRIVATE
  src/eigen/class_solver.cpp
  src/eigen/classes.cpp
  src/eigen/eigen_solver.cpp
  src/eigen/eigenvector.cpp
  src/eigen/elimination_plan.cpp
  src/eigen/elimination_tree.cpp
  src/eigen/factors.cpp
  src/eigen/inverse_iteration.cpp
  src/eigen/ordering.cpp
  src/eigen/packed_rows.cpp
  src/eigen/ratios.cpp
  src/eigen/reducible.cpp
  src/eigen/resolvent.cpp
  src/eigen/vectors.cpp)
