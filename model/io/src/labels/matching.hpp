// Which labels mean the same. Programs rename them, and people mark them with a time or a direction.
#pragma once

#include "contents.hpp"

namespace perron::io {

/// For each place in a new list, the place in the old one, or -1.
using Order = std::vector<Index>;

/// Stands between the levels of a label.
inline constexpr std::string_view between_levels = " / ";

Order unchanged_order(std::size_t size);
/// Labels that only count, as 0, 1, 2 and V1, V2, V3 do. Programs make them up.
bool only_count(const Names& labels);
/// Where each of `wanted` is among `labels`, as it is spelled: -1 if nowhere, or more than once.
Order places_of(const Names& wanted, const Names& labels);
/// The order that turns `labels` into `wanted`, if there is just one. They may have been renamed.
std::optional<Order> matching_order(const Names& wanted, const Names& labels);
/// Where each row's label is among the columns', or -1. Beside renaming, all rows or all columns may carry a
/// mark, as in "egg_t1" and "egg_t", or "from egg" and "to egg".
Order columns_of_rows(const Names& rows, const Names& columns);
/// In the order of their first appearance.
Names distinct_labels(const Names& labels);
/// "Total", "Sum", "All" and their like.
bool names_a_total(std::string_view label);

}  // namespace perron::io
