// What an accepted certificate proves, as a sentence. Its numbers are rounded outward.
#pragma once

#include <string>

#include "perron/checker/certificate.hpp"

namespace perron::checker {

std::string radius_statement(const Certificate& certificate, const std::string& member);
std::string distance_statement(const Certificate& certificate);
std::string analysis_statement(const Certificate& certificate);
std::string allocation_statement(const Certificate& certificate);

}  // namespace perron::checker
