file(GLOB sources CONFIGURE_DEPENDS *.cpp)
perron_add_tests(oracle SOURCES ${sources} LIBRARIES perron::oracle perron::io)
target_include_directories(oracle_tests PRIVATE ${PROJECT_SOURCE_DIR}/checker/src ${PROJECT_SOURCE_DIR}/oracle/src)
set_target_properties(oracle_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 6)
