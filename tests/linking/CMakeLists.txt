foreach(way installed fetched)
  add_test(NAME linking_${way} COMMAND Python3::Interpreter -B tests/linking/test_${way}.py --verbose
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(linking_${way} PROPERTIES
    ENVIRONMENT "PERRON_BUILD=${PROJECT_BINARY_DIR};CXX=${CMAKE_CXX_COMPILER}" COST 100)
endforeach()
