file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
perron_add_library(allocation ${sources})
target_link_libraries(perron_allocation PUBLIC perron::checker PRIVATE perron::oracle perron::fast Eigen3::Eigen)
# As in fast/.
target_compile_definitions(perron_allocation PRIVATE Eigen=PerronEigen EIGEN_DONT_PARALLELIZE)
# Most of the time to compile any of these files goes to Eigen's headers.
set_target_properties(perron_allocation PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_options(perron_allocation PRIVATE $<$<CONFIG:Release>:-O2>)
