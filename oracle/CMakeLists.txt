file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
perron_add_library(oracle ${sources})
target_link_libraries(perron_oracle PUBLIC perron::checker perron::fast perron::reference)
