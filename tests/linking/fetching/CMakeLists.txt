cmake_minimum_required(VERSION 3.22)
project(user CXX)

include(FetchContent)
FetchContent_Declare(perron GIT_REPOSITORY ${PERRON_URL} GIT_TAG main)
FetchContent_MakeAvailable(perron)

find_package(Threads REQUIRED)
add_executable(user user.cpp)
target_link_libraries(user PRIVATE perron::fast Threads::Threads)
