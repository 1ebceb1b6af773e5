#pragma once

#include "perron/checker/certificate.hpp"
#include "perron/fuzz/source.hpp"

namespace perron::fuzz {

/// Changes a certificate as a cheat might: a bolder claim, and witnesses bent to cover it.
checker::Certificate forged(Source& source, checker::Certificate certificate);

}  // namespace perron::fuzz
