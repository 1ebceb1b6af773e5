find_package(benchmark REQUIRED)

add_executable(oracle_bench oracle_bench.cpp)
perron_set_flags(oracle_bench)
target_link_libraries(oracle_bench PRIVATE perron::oracle benchmark::benchmark_main)
