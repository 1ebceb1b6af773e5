file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
add_executable(perron_program ${sources})
perron_set_flags(perron_program)
set_target_properties(perron_program PROPERTIES OUTPUT_NAME perron RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_include_directories(perron_program PRIVATE src)
# The time is spent in the libraries, and this halves the time to compile the rest.
target_compile_options(perron_program PRIVATE $<$<NOT:$<CONFIG:Debug>>:-O1>)
set_source_files_properties(src/command_line.cpp PROPERTIES COMPILE_OPTIONS -O0 SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(perron_program PRIVATE perron::perron CLI11::CLI11 fmt::fmt Threads::Threads)
