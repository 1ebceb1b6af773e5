option(PERRON_BUILD_LIBFUZZER "Build the libFuzzer program, which needs Clang; fuzz/build sets the flags" OFF)

perron_add_library(fuzz
  src/checks/algebraic.cpp
  src/checks/allocation.cpp
  src/checks/allocation_reader.cpp
  src/checks/analysis.cpp
  src/checks/analysis_checker.cpp
  src/checks/applications.cpp
  src/checks/best_rows.cpp
  src/checks/chains.cpp
  src/checks/checker.cpp
  src/checks/continuous.cpp
  src/checks/eigenvector.cpp
  src/checks/enclosed.cpp
  src/checks/enclosures.cpp
  src/checks/exact_allocation.cpp
  src/checks/exact_analysis.cpp
  src/checks/fast_against_exact.cpp
  src/checks/forgery.cpp
  src/checks/invariance.cpp
  src/checks/judge.cpp
  src/checks/metzler.cpp
  src/checks/mirror.cpp
  src/checks/read_edges.cpp
  src/checks/read_packed.cpp
  src/checks/read_tables.cpp
  src/checks/read_vector.cpp
  src/checks/readers.cpp
  src/checks/reading.cpp
  src/checks/reproduction.cpp
  src/checks/rounding.cpp
  src/checks/specified_analysis.cpp
  src/checks/structured.cpp
  src/checks/survey.cpp
  src/checks/theorems.cpp
  src/checks/verified.cpp
  src/generate/convex_families.cpp
  src/generate/finite_families.cpp
  src/generate/numbers_and_options.cpp
  src/generate/planted.cpp
  src/generate/sketch.cpp
  src/generate/storage.cpp
  src/source.cpp
  src/targets.cpp
  src/trial.cpp)
target_link_libraries(perron_fuzz PUBLIC perron::allocation perron::perron perron::oracle perron::reference perron::fast perron::io)
# Two checks look at single error bounds, and so at private headers.
target_include_directories(perron_fuzz PRIVATE ${PROJECT_SOURCE_DIR}/fast/src)
set_source_files_properties(src/checks/enclosures.cpp src/checks/rounding.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Most of the time to compile any of these files goes to Boost's headers, so they are read once for several.
set_target_properties(perron_fuzz PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 10)
target_compile_options(perron_fuzz PRIVATE -O1)

add_executable(perron-fuzz programs/tool.cpp)
perron_set_flags(perron-fuzz)
target_compile_options(perron-fuzz PRIVATE -O0)
target_link_libraries(perron-fuzz PRIVATE perron::fuzz)

add_executable(perron-own-solver examples/own_solver.cpp)
perron_set_flags(perron-own-solver)
target_compile_options(perron-own-solver PRIVATE -O0)
target_link_libraries(perron-own-solver PRIVATE perron::fuzz)

if(PERRON_BUILD_LIBFUZZER)
  # The code under test steers the search and is sanitized. The checks would only slow both.
  target_compile_options(perron_fuzz PRIVATE -fno-sanitize=all -g0)
  add_executable(perron-fuzzer programs/fuzzer.cpp)
  perron_set_flags(perron-fuzzer)
  target_compile_options(perron-fuzzer PRIVATE -O0 -fno-sanitize=fuzzer-no-link)
  target_link_libraries(perron-fuzzer PRIVATE perron::fuzz)
  target_link_options(perron-fuzzer PRIVATE -fsanitize=fuzzer)
endif()
