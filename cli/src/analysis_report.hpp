// What an analysis adds to a report.
#pragma once

#include "report.hpp"

namespace perron::cli {

Table analysis_facts(const Answer& answer);
std::string analysis_tables(const Answer& answer);
void write_analysis(JsonWriter& json, const Analysis& analysis);
/// Those of "vectors", "stationary" and "r0" that a certificate has.
std::vector<std::string_view> parts_covered(const checker::Analysis& analysis);

}  // namespace perron::cli
