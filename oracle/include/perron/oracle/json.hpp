// Certificates as JSON (docs/certificates.md).
#pragma once

#include <iosfwd>
#include <string>
#include <string_view>

#include "perron/checker/certificate.hpp"

namespace perron::oracle {

/// Throws InputError, with the line and the key, if the text breaks a rule of form or a limit.
checker::Certificate read_certificate(std::istream& input);
checker::Certificate parse_certificate(std::string_view text);

/// The caller checks the state of the stream.
void write_certificate(std::ostream& output, const checker::Certificate& certificate);
std::string to_json(const checker::Certificate& certificate);

}  // namespace perron::oracle
