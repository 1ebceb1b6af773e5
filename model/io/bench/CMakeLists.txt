add_executable(perron_io_bench io_bench.cpp workloads.cpp)
perron_set_flags(perron_io_bench)
target_link_libraries(perron_io_bench PRIVATE perron::io)
