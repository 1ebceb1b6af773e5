file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
perron_add_library(io ${sources})
target_link_libraries(perron_io
  PUBLIC perron::model
  PRIVATE PkgConfig::PERRON_LIBZIP PkgConfig::PERRON_ZLIB PkgConfig::PERRON_GMPXX Threads::Threads
          $<BUILD_INTERFACE:FastFloat::fast_float>)
