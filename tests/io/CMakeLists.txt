perron_add_tests(io
  SOURCES files_test.cpp json_test.cpp labels_test.cpp matrix_market_test.cpp numbers_test.cpp table_test.cpp
          write_test.cpp
  LIBRARIES perron::io)

# Files that NumPy and SciPy write and read, and refusals under a memory cap, go through the program.
if(TARGET perron_program)
  find_package(Python3 REQUIRED COMPONENTS Interpreter)
  add_test(NAME io_program COMMAND Python3::Interpreter -B -m unittest discover --start-directory tests/io
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(io_program PROPERTIES ENVIRONMENT PERRON=$<TARGET_FILE:perron_program>)
endif()
