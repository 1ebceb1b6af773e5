#include <array>

#include "checks/checks.hpp"
#include "perron/fuzz/checks.hpp"

namespace perron::fuzz {

std::span<const Target> targets() {
  static constexpr std::array all{
      Target{"finite", check_finite, 40},
      Target{"mirror", check_mirror, 6},
      Target{"invariance", check_invariance, 6},
      Target{"large", check_large, 7},
      Target{"structured", check_structured, 24},
      Target{"single-entries", check_single_entries, 3},
      Target{"convex", check_convex, 12},
      Target{"best-rows", check_best_rows, 2},
      Target{"eigenvector", check_eigenvector, 8},
      Target{"analysis", check_analysis, 10},
      Target{"chains", check_chains, 4},
      Target{"reproduction", check_reproduction, 4},
      Target{"rounding", check_rounding, 3},
      Target{"enclosures", check_enclosures, 1},
      Target{"graph", check_graph, 2},
      Target{"distance", check_distance, 6},
      Target{"continuous", check_continuous, 8},
      Target{"allocation", check_allocation, 6},
      Target{"theorems", check_theorems, 3},
      Target{"verified", check_verified, 4},
      Target{"algebraic", check_algebraic, 2},
      Target{"checker", check_checker, 8},
      Target{"analysis-checker", check_analysis_checker, 3},
      Target{"read-text", check_text_reader, 4, true},
      Target{"read-mtx", check_mtx_reader, 2, true},
      Target{"read-npy", check_npy_reader, 2, true},
      Target{"read-npz", check_npz_reader, 1, true},
      Target{"read-json", check_json_reader, 2, true},
      Target{"read-list", check_list_reader, 3, true},
      Target{"read-stack", check_stack_reader, 2, true},
      Target{"read-graph", check_graph_reader, 2, true},
      Target{"read-pasted", check_pasted_reader, 1, true},
      Target{"read-xlsx", check_workbook_reader, 2, true},
      Target{"read-mat", check_mat_reader, 2, true},
      Target{"read-vector", check_vector_reader, 1},
      Target{"read-number", check_number_reader, 1},
      Target{"read-certificate", check_certificate_reader, 2, true},
  };
  return all;
}

const Target& target_named(std::string_view name) {
  std::string names;
  for (const Target& target : targets()) {
    if (target.name == name) return target;
    names += (names.empty() ? "" : ", ") + std::string(target.name);
  }
  throw InputError("there is no target " + std::string(name) + "; the targets are " + names);
}

}  // namespace perron::fuzz
