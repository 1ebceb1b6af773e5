perron_add_tests(io
  SOURCES files_test.cpp graph_test.cpp json_test.cpp kind_test.cpp labels_test.cpp list_test.cpp
          matrix_market_test.cpp numbers_test.cpp stack_test.cpp table_test.cpp write_test.cpp
  LIBRARIES perron::io)

# Files that other programs write and read, and refusals under a memory cap, go through the program.
perron_add_program_tests(io_program)
