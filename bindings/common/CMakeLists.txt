add_library(perron_bindings STATIC calls.cpp request.cpp source.cpp watch.cpp)
perron_set_flags(perron_bindings)
set_target_properties(perron_bindings PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_include_directories(perron_bindings PUBLIC .)
target_link_libraries(perron_bindings PUBLIC perron::perron)
# The time is spent in the libraries, and this halves the time to compile the rest.
target_compile_options(perron_bindings PUBLIC $<$<NOT:$<CONFIG:Debug>>:-O1>)

# Defines a module that an interpreter loads. It holds Perron's libraries, and shows none of their symbols.
function(perron_add_module target)
  add_library(${target} MODULE ${ARGN})
  perron_set_flags(${target})
  set_target_properties(${target} PROPERTIES PREFIX "" CXX_VISIBILITY_PRESET hidden)
  target_link_libraries(${target} PRIVATE perron_bindings)
  target_link_options(${target} PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL,--as-needed>)
endfunction()
