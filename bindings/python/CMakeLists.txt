perron_add_module(perron_python src/analysis.cpp src/convert.cpp src/module.cpp src/results.cpp src/solver.cpp)
target_link_libraries(perron_python PRIVATE Python3::Module pybind11::headers)
set_target_properties(perron_python PROPERTIES OUTPUT_NAME _core)
