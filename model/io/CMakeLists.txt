file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
set(no_xml TRUE)
if(PERRON_WITH_PUGIXML)
  perron_find_targets(no_xml PkgConfig::PERRON_PUGIXML)
endif()
if(no_xml AND PERRON_BUILD_TESTS)
  message(FATAL_ERROR "Perron's tests need pugixml. docs/library.md lists the packages.")
elseif(no_xml)
  message(STATUS "Perron: building without pugixml, so GraphML and workbooks are refused")
  list(FILTER sources EXCLUDE REGEX "/src/xml/[a-z]+.cpp$")
else()
  list(FILTER sources EXCLUDE REGEX "/without_pugixml.cpp$")
endif()

perron_add_library(io ${sources})
target_link_libraries(perron_io
  PUBLIC perron::model
  PRIVATE PkgConfig::PERRON_LIBZIP PkgConfig::PERRON_ZLIB PkgConfig::PERRON_GMPXX Threads::Threads
          $<BUILD_INTERFACE:FastFloat::fast_float>)
if(NOT no_xml)
  target_link_libraries(perron_io PRIVATE PkgConfig::PERRON_PUGIXML)
endif()
