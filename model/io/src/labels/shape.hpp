#pragma once

#include "contents.hpp"
#include "source.hpp"

namespace perron::io {

/// Makes a family's shape of what was read, or refuses it. Afterwards a table is square, or a stack of sets,
/// and a stack has several square tables of one size and order.
Contents shaped(const Source& source, Contents contents, const ReadOptions& options);

/// Puts square tables that belong together in one order, or refuses them. `names` are for messages.
void bring_together(std::span<Table> tables, std::span<const std::string> names, const ReadOptions& options);

}  // namespace perron::io
