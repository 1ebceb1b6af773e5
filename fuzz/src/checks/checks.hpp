// The check behind each target.
#pragma once

#include <string>

#include "perron/fuzz/generators.hpp"
#include "perron/fuzz/trial.hpp"

namespace perron::fuzz {

void check_finite(Trial& trial);
void check_mirror(Trial& trial);
void check_invariance(Trial& trial);
void check_large(Trial& trial);
void check_structured(Trial& trial);
void check_single_entries(Trial& trial);
void check_convex(Trial& trial);
void check_best_rows(Trial& trial);
void check_eigenvector(Trial& trial);
void check_analysis(Trial& trial);
void check_chains(Trial& trial);
void check_reproduction(Trial& trial);
void check_rounding(Trial& trial);
void check_enclosures(Trial& trial);
void check_graph(Trial& trial);
void check_distance(Trial& trial);
void check_continuous(Trial& trial);
void check_allocation(Trial& trial);
void check_theorems(Trial& trial);
void check_verified(Trial& trial);
void check_algebraic(Trial& trial);
void check_checker(Trial& trial);
void check_analysis_checker(Trial& trial);

void check_text_reader(Trial& trial);
void check_mtx_reader(Trial& trial);
void check_npy_reader(Trial& trial);
void check_npz_reader(Trial& trial);
void check_json_reader(Trial& trial);
void check_list_reader(Trial& trial);
void check_stack_reader(Trial& trial);
void check_graph_reader(Trial& trial);
void check_pasted_reader(Trial& trial);
void check_workbook_reader(Trial& trial);
void check_mat_reader(Trial& trial);
void check_vector_reader(Trial& trial);
void check_number_reader(Trial& trial);
void check_certificate_reader(Trial& trial);
void read_damaged_allocation(Trial& trial);

/// The text with a few bytes changed, dropped, repeated or put in.
std::string damaged(Source& source, std::string text);

}  // namespace perron::fuzz
