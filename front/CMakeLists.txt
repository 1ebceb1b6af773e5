file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
perron_add_library(perron ${sources})
target_link_libraries(perron_perron PUBLIC perron::io perron::oracle PRIVATE perron::allocation)
target_compile_definitions(perron_perron PRIVATE PERRON_VERSION="${PROJECT_VERSION}")
# The time is spent in the other libraries, and -O3 takes longer to compile.
target_compile_options(perron_perron PRIVATE $<$<CONFIG:Release>:-O2>)
