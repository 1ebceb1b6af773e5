#pragma once

#include "arguments.hpp"

namespace perron::cli {

Exit run_solve(const Arguments& arguments);
Exit run_eigen(const Arguments& arguments);
Exit run_analyze(const Arguments& arguments);
Exit run_allocate(const Arguments& arguments);
Exit run_graph(const Arguments& arguments);
Exit run_stabilize(const Arguments& arguments);
Exit run_destabilize(const Arguments& arguments);
Exit run_check(const Arguments& arguments);
Exit run_generate(const Arguments& arguments);
Exit run_export(const Arguments& arguments);

}  // namespace perron::cli
