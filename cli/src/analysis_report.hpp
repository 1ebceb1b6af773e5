// What an analysis adds to a report.
#pragma once

#include "report.hpp"

namespace perron::cli {

Table analysis_facts(const Answer& answer);
std::string analysis_tables(const Answer& answer);
void write_analysis(JsonWriter& json, const Analysis& analysis);

}  // namespace perron::cli
