# The flags and layout that all of Perron's targets share.

function(perron_set_flags target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  # The error bounds assume IEEE arithmetic as written, whatever flags a parent project sets.
  target_compile_options(${target} PRIVATE -fno-fast-math -ffp-contract=off
                         -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers)
  # GCC 12 warns of overlap in plain std::string concatenation (its bug 105329).
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
  if(PERRON_WARNINGS_AS_ERRORS)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
endfunction()

# Defines perron::<name> from the given sources, with its public headers in ./include.
function(perron_add_library name)
  add_library(perron_${name} ${ARGN})
  add_library(perron::${name} ALIAS perron_${name})
  perron_set_flags(perron_${name})
  set_target_properties(perron_${name} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON)
  target_include_directories(perron_${name}
    PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
    PRIVATE ${CMAKE_CURRENT_SOURCE_DIR}/src)
  target_compile_options(perron_${name} PRIVATE -fno-semantic-interposition)
endfunction()
