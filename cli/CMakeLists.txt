add_executable(perron_program
  src/bounds.cpp
  src/command_line.cpp
  src/commands/check.cpp
  src/commands/distance.cpp
  src/commands/eigen.cpp
  src/commands/export.cpp
  src/commands/generate.cpp
  src/commands/graph.cpp
  src/commands/solve.cpp
  src/exact_answers.cpp
  src/fast_answers.cpp
  src/files.cpp
  src/job.cpp
  src/json.cpp
  src/json_report.cpp
  src/main.cpp
  src/option_values.cpp
  src/problem.cpp
  src/terminal.cpp
  src/text_report.cpp)
perron_set_flags(perron_program)
set_target_properties(perron_program PROPERTIES OUTPUT_NAME perron RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_include_directories(perron_program PRIVATE src)
target_compile_definitions(perron_program PRIVATE PERRON_VERSION="${PROJECT_VERSION}")
# The time is spent in the libraries, and this halves the time to compile the rest.
target_compile_options(perron_program PRIVATE $<$<NOT:$<CONFIG:Debug>>:-O1>)
set_source_files_properties(src/command_line.cpp PROPERTIES COMPILE_OPTIONS -O0 SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(perron_program
  PRIVATE perron::io perron::fast perron::reference perron::oracle CLI11::CLI11 fmt::fmt Threads::Threads)
