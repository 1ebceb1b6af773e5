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

if(PERRON_WITH_CLP)
  find_package(PkgConfig QUIET)
  if(PKG_CONFIG_FOUND)
    pkg_check_modules(PERRON_CLP QUIET IMPORTED_TARGET clp)
  endif()
endif()
if(PERRON_WITH_CLP AND PERRON_CLP_FOUND)
  target_sources(perron_fast PRIVATE
    src/convex/polytope/row_operations.cpp
    src/convex/polytope/clp_proposer.cpp
    src/convex/polytope/dense_tableau.cpp
    src/convex/polytope/exact_simplex.cpp
    src/convex/polytope/polytope.cpp
    src/convex/polytope/program.cpp
    src/convex/polytope/units.cpp
    src/convex/polytope/verified_basis.cpp
    src/convex/polytope/verified_system.cpp
    src/convex/polytope/vertex_search.cpp)
  set_source_files_properties(src/convex/polytope/row_operations.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  target_link_libraries(perron_fast PRIVATE PkgConfig::PERRON_CLP)
else()
  message(STATUS "Perron: building without CLP, so perron::fast refuses polytopes")
  target_sources(perron_fast PRIVATE src/convex/polytope/without_clp.cpp)
endif()
