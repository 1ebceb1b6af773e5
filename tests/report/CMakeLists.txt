perron_add_program_tests(report PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/cli)
