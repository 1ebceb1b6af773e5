find_package(benchmark REQUIRED)

add_executable(reference_bench reference_bench.cpp)
perron_set_flags(reference_bench)
target_link_libraries(reference_bench PRIVATE perron::reference benchmark::benchmark_main)
