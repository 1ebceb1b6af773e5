perron_add_tests(allocate SOURCES allocation_test.cpp LIBRARIES perron::allocation)
