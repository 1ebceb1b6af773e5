file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
perron_add_tests(model SOURCES ${sources} LIBRARIES perron::model Eigen3::Eigen)
target_include_directories(model_tests PRIVATE ${PROJECT_SOURCE_DIR}/model/src)
