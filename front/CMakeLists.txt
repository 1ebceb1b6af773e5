file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
perron_add_library(perron ${sources})
target_link_libraries(perron_perron PUBLIC perron::io perron::oracle)
# The time is spent in the other libraries, and this halves the time to compile this one.
target_compile_options(perron_perron PRIVATE $<$<NOT:$<CONFIG:Debug>>:-O1>)
target_compile_definitions(perron_perron PRIVATE PERRON_VERSION="${PROJECT_VERSION}")
