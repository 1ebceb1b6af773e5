find_package(rapidcheck REQUIRED)

perron_add_tests(properties
  SOURCES exhaustive_test.cpp harness_test.cpp properties_test.cpp property.cpp replay_test.cpp
  LIBRARIES perron::fuzz rapidcheck)

add_test(NAME own_solver COMMAND perron-own-solver)
# The example's solver is faulty on purpose, and the harness must say so.
set_tests_properties(own_solver PROPERTIES PASS_REGULAR_EXPRESSION "finding: the solver agrees with the reference")
