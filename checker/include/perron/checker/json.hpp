// Certificates as JSON (docs/certificates.md).
#pragma once

#include <iosfwd>
#include <string>
#include <string_view>

#include "perron/checker/certificate.hpp"

namespace perron::checker {

/// Throws InputError, with the line and the key, if the text breaks a rule of form or a limit.
Certificate read_certificate(std::istream& input);
Certificate parse_certificate(std::string_view text);

/// The caller checks the state of the stream.
void write_certificate(std::ostream& output, const Certificate& certificate);
std::string to_json(const Certificate& certificate);

}  // namespace perron::checker
