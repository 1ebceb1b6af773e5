target_sources(perron_fast PRIVATE
  src/convex/best_row.cpp
  src/convex/box.cpp
  src/convex/convex_sets.cpp
  src/convex/custom.cpp
  src/convex/ellipsoid.cpp
  src/convex/ellipsoid_optimum.cpp
  src/convex/entries.cpp
  src/convex/knapsack.cpp
  src/convex/l1_ball.cpp
  src/convex/numbers/big_int.cpp
  src/convex/numbers/estimate.cpp
  src/convex/numbers/rational.cpp
  src/convex/query.cpp
  src/convex/uniform_box.cpp)
target_sources(perron_fast PRIVATE src/convex/polytope/without_clp.cpp)
