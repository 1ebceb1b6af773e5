# Each compiles all of Perron, with this build's options, so that it finds most objects in the cache that tests/run filled.
# They take turns, and the second finds the rest there too.
set(options "-DPERRON_CHECK_INVARIANTS=ON -DPERRON_WARNINGS_AS_ERRORS=${PERRON_WARNINGS_AS_ERRORS}")
foreach(language python r)
  add_test(NAME ${language}_package COMMAND Python3::Interpreter -B tests/packages/test_${language}.py --verbose
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set(variables PERRON=$<TARGET_FILE:perron_program> PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/linking
                CCACHE_DIR=${PROJECT_BINARY_DIR}/ccache "CMAKE_ARGS=${options}")
  set_tests_properties(${language}_package PROPERTIES ENVIRONMENT "${variables}" RESOURCE_LOCK ccache COST 1000 TIMEOUT 1800)
endforeach()
