find_package(GTest REQUIRED)
# Debian's NumPy and SciPy belong to the system's Python, which need not be the first on the path.
set(Python3_ROOT_DIR /usr CACHE PATH "Where the tests' Python is installed")
find_package(Python3 REQUIRED COMPONENTS Interpreter)

# Defines the test program <name>_tests, and registers it with CTest as <name>.
function(perron_add_tests name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(${name}_tests ${arg_SOURCES})
  perron_set_flags(${name}_tests)
  # Test code gains nothing from optimisation, and compiles several times faster without it.
  target_compile_options(${name}_tests PRIVATE -O0)
  target_link_libraries(${name}_tests PRIVATE ${arg_LIBRARIES} GTest::gmock GTest::gtest_main)
  target_include_directories(${name}_tests PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  add_test(NAME ${name} COMMAND ${name}_tests WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endfunction()

# Registers the Python tests of the current folder as <name>. Further arguments are VARIABLE=VALUE.
function(perron_add_program_tests name)
  add_test(NAME ${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
           COMMAND Python3::Interpreter -B -m unittest discover --verbose --start-directory ${CMAKE_CURRENT_SOURCE_DIR})
  set_property(TEST ${name} PROPERTY ENVIRONMENT PERRON=$<TARGET_FILE:perron_program> ${ARGN})
endfunction()

file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(suite ${suites})
  cmake_path(GET suite PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
