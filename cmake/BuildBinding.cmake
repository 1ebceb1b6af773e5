# Builds the module of the Python or the R package.
# usage: cmake -DTARGET=NAME -DFOLDER=PATH "-DOPTIONS=-DA=B;-DC=D" -P cmake/BuildBinding.cmake
cmake_minimum_required(VERSION 3.22)

separate_arguments(users_options UNIX_COMMAND "$ENV{CMAKE_ARGS}")
find_program(ninja ninja)
if(ninja AND NOT DEFINED ENV{CMAKE_GENERATOR})
  set(ENV{CMAKE_GENERATOR} Ninja)
endif()
execute_process(
  COMMAND ${CMAKE_COMMAND} -S ${CMAKE_CURRENT_LIST_DIR}/.. -B ${FOLDER} -DCMAKE_BUILD_TYPE=Release
          -DPERRON_BINDINGS_ONLY=ON -DPERRON_INSTALL=OFF -DBUILD_SHARED_LIBS=OFF
          -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=16 ${OPTIONS} ${users_options}
  COMMAND_ERROR_IS_FATAL ANY)

# A compiler may take a gigabyte, so the memory limits the jobs as well as the cores do.
if(NOT DEFINED ENV{CMAKE_BUILD_PARALLEL_LEVEL})
  cmake_host_system_information(RESULT sizes QUERY NUMBER_OF_LOGICAL_CORES TOTAL_PHYSICAL_MEMORY)
  list(POP_FRONT sizes cores megabytes)
  math(EXPR jobs "${megabytes} / 1024 + 1")
  if(cores LESS jobs)
    set(jobs ${cores})
  endif()
  set(ENV{CMAKE_BUILD_PARALLEL_LEVEL} ${jobs})
endif()
execute_process(COMMAND ${CMAKE_COMMAND} --build ${FOLDER} --target ${TARGET} COMMAND_ERROR_IS_FATAL ANY)
