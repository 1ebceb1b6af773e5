// The calls of perron/checker/json.hpp, under the names that they also have here.
#pragma once

#include "perron/checker/json.hpp"

namespace perron::oracle {

using checker::parse_certificate;
using checker::read_certificate;
using checker::to_json;
using checker::write_certificate;

}  // namespace perron::oracle
