// What an allocation adds to a report.
#pragma once

#include "report.hpp"

namespace perron::cli {

/// It refers to the answer.
Subject allocation_subject(const Answer& answer);

}  // namespace perron::cli
