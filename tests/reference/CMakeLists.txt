file(GLOB sources CONFIGURE_DEPENDS *.cpp)
perron_add_tests(reference SOURCES ${sources}
  LIBRARIES perron::reference perron::fast perron::io perron::oracle PkgConfig::PERRON_GMPXX PkgConfig::PERRON_RAPIDJSON)
# Boost's and GoogleTest's headers take longer to compile than these files.
set_target_properties(reference_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
