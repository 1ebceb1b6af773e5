perron_add_tests(front SOURCES front_test.cpp report_test.cpp LIBRARIES perron::perron)
