find_program(PERRON_RSCRIPT Rscript REQUIRED)
execute_process(COMMAND ${PERRON_RSCRIPT} --vanilla -e "cat(R.home('include'))" OUTPUT_VARIABLE headers
                COMMAND_ERROR_IS_FATAL ANY)
set(sources analysis.cpp calls.cpp inputs.cpp results.cpp)
perron_add_module(perron_r ${sources})
target_include_directories(perron_r SYSTEM PRIVATE ${headers})
# These sources only convert, and the package should stay small.
set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS -Os)
set_target_properties(perron_r PROPERTIES OUTPUT_NAME perron)
