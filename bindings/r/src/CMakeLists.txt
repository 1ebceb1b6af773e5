find_program(PERRON_RSCRIPT Rscript REQUIRED)
execute_process(COMMAND ${PERRON_RSCRIPT} --vanilla -e "cat(R.home('include'))" OUTPUT_VARIABLE headers
                COMMAND_ERROR_IS_FATAL ANY)
perron_add_module(perron_r analysis.cpp calls.cpp inputs.cpp results.cpp)
target_include_directories(perron_r SYSTEM PRIVATE ${headers})
set_target_properties(perron_r PROPERTIES OUTPUT_NAME perron)
