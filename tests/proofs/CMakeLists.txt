# reference/proofs/build makes these programs. The tests skip without them, unless PERRON_REQUIRE_VERIFIED is set.
set(verified_check PERRON_VERIFIED_CHECK=${PROJECT_SOURCE_DIR}/build/perron-verified-check)
set(verified_solve PERRON_VERIFIED_SOLVE=${PROJECT_SOURCE_DIR}/build/perron-verified-solve)

perron_add_tests(proofs SOURCES agreement_test.cpp corruption.cpp true_certificates.cpp
                 LIBRARIES perron::perron perron::fuzz PkgConfig::PERRON_RAPIDJSON)
target_include_directories(proofs_tests PRIVATE ${PROJECT_SOURCE_DIR}/fuzz/src)
set_tests_properties(proofs PROPERTIES ENVIRONMENT ${verified_check})

perron_add_program_tests(proofs_program ${verified_check} ${verified_solve})
