# Each compiles all of Perron. They take turns, so that the second finds the first one's objects in ccache.
foreach(language python r)
  add_test(NAME ${language}_package COMMAND Python3::Interpreter -B tests/packages/test_${language}.py --verbose
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set(variables PERRON=$<TARGET_FILE:perron_program> PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/linking
                CCACHE_DIR=${PROJECT_BINARY_DIR}/ccache CMAKE_ARGS=-DPERRON_WARNINGS_AS_ERRORS=${PERRON_WARNINGS_AS_ERRORS})
  set_tests_properties(${language}_package PROPERTIES ENVIRONMENT "${variables}" RESOURCE_LOCK ccache COST 1000 TIMEOUT 1800)
endforeach()
