file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
perron_add_library(checker ${sources})
target_link_libraries(perron_checker PUBLIC perron::model PkgConfig::PERRON_GMPXX
                                     PRIVATE Threads::Threads $<BUILD_INTERFACE:PkgConfig::PERRON_RAPIDJSON>)
