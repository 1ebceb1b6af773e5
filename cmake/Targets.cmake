# The flags and layout that all of Perron's targets share.

function(perron_set_flags target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  # The error bounds assume IEEE arithmetic as written, whatever flags a parent project sets.
  target_compile_options(${target} PRIVATE -fno-fast-math -ffp-contract=off
                         -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers)
  # A library that is linked with -ffast-math would switch off subnormal numbers in whatever loads it.
  target_link_options(${target} PRIVATE -fno-fast-math)
  # GCC 12 warns of overlap in plain std::string concatenation (its bug 105329).
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
  # Clang warns of each "omp simd" loop that the optimisation level or a sanitizer keeps it from vectorising.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:Clang>:-Wno-pass-failed>)
  if(PERRON_WARNINGS_AS_ERRORS)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
endfunction()

# Defines perron::<name> from the given sources, with its public headers in ./include.
function(perron_add_library name)
  add_library(perron_${name} ${ARGN})
  add_library(perron::${name} ALIAS perron_${name})
  perron_set_flags(perron_${name})
  set_target_properties(perron_${name} PROPERTIES
    EXPORT_NAME ${name} VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR} POSITION_INDEPENDENT_CODE ON
    PERRON_HEADERS ${CMAKE_CURRENT_SOURCE_DIR}/include)
  set_property(GLOBAL APPEND PROPERTY PERRON_COMPONENTS ${name})
  target_include_directories(perron_${name}
    PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
    PRIVATE ${CMAKE_CURRENT_SOURCE_DIR}/src)
  target_compile_options(perron_${name} PRIVATE -fno-semantic-interposition)
endfunction()

# Adds a folder if the targets that it NEEDS can be found. Inside another project it is compiled only as far as
# that project uses it.
function(perron_add_part folder)
  cmake_parse_arguments(PARSE_ARGV 1 arg "REQUIRED" "" "NEEDS")
  perron_find_targets(missing ${arg_NEEDS})
  # A package's build goes on to its own part, and there names all that is missing at once.
  perron_debian_packages(packages ${missing})
  set_property(GLOBAL APPEND PROPERTY PERRON_MISSING ${packages})
  list(JOIN missing ", " missing)
  set(is_deferred FALSE)
  if(PERRON_BINDINGS_ONLY AND NOT folder MATCHES "^bindings/(python|r)")
    set(is_deferred TRUE)
  endif()
  if(missing AND NOT is_deferred AND (arg_REQUIRED OR PERRON_BUILD_TESTS OR PERRON_BUILD_BENCHMARKS))
    get_property(packages GLOBAL PROPERTY PERRON_MISSING)
    list(REMOVE_DUPLICATES packages)
    list(JOIN packages " " packages)
    message(FATAL_ERROR "Perron's ${folder} needs ${missing}. These are missing, by their names in Debian: ${packages}")
  elseif(missing)
    message(STATUS "Perron: leaving out ${folder}, which needs ${missing}")
  elseif(PROJECT_IS_TOP_LEVEL OR PERRON_INSTALL OR PERRON_BUILD_TESTS)
    add_subdirectory(${folder})
  else()
    add_subdirectory(${folder} EXCLUDE_FROM_ALL)
  endif()
endfunction()
