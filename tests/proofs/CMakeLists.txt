# reference/proofs/build makes this program. The tests skip without it, unless PERRON_REQUIRE_VERIFIED is set.
set(verified_check PERRON_VERIFIED_CHECK=${PROJECT_SOURCE_DIR}/build/perron-verified-check)

if(TARGET perron::oracle AND TARGET perron::io AND TARGET perron::reference)
  perron_add_tests(proofs SOURCES agreement_test.cpp corruption.cpp true_certificates.cpp
                   LIBRARIES perron::oracle perron::io perron::reference PkgConfig::PERRON_RAPIDJSON)
  set_tests_properties(proofs PROPERTIES ENVIRONMENT ${verified_check})
endif()

if(TARGET perron_program)
  find_package(Python3 REQUIRED COMPONENTS Interpreter)
  add_test(NAME proofs_program COMMAND Python3::Interpreter -B -m unittest discover --verbose
           --start-directory tests/proofs WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(proofs_program PROPERTIES
                       ENVIRONMENT "${verified_check};PERRON=$<TARGET_FILE:perron_program>")
endif()
