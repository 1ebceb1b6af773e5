#include "eigen/elimination/factors.hpp"

#include <array>
#include <type_traits>

#include "core/dense_kernels.hpp"
#include "core/products.hpp"
#include "eigen/tuning.hpp"

namespace perron::fast::eigen {
namespace {

using tuning::elimination::panel_rows;

double margin(double shift, double value) { return value < shift ? shift - value : 0; }
ExtendedDouble margin(ExtendedDouble shift, ExtendedDouble value) { return excess(shift, value); }

template <class Number>
Number sum_in_pairs(const Number* values, Count count) {
  if (count <= 1) return count == 1 ? *values : Number{};
  return sum_in_pairs(values, count / 2) + sum_in_pairs(values + count / 2, count - count / 2);
}

void add_product(double& target, double a, double b) { target += a * b; }
void add_product(ExtendedDouble& target, ExtendedDouble a, ExtendedDouble b) {
  ExtendedSum sum(target);
  sum.add(a, b);
  target = sum.total();
}

void add_products(double& target, const std::array<double, 4>& by, const double* column, Count stride) {
  target += (by[0] * column[0] + by[1] * column[stride]) +
            (by[2] * column[2 * stride] + by[3] * column[3 * stride]);
}
void add_products(ExtendedDouble& target, const std::array<ExtendedDouble, 4>& by,
                  const ExtendedDouble* column, Count stride) {
  ExtendedSum sum(target);
  for (Count at = 0; at < 4; ++at) sum.add(by[at], column[at * stride]);
  target = sum.total();
}

/// Applies the pivot rows from `first` to `end` of a front to the columns before `limit` of another of its
/// rows.
template <class Number>
void reduce_row(const Number* front, Count size, Count first, Count end, Count limit,
                Number* __restrict row) {
  constexpr Count group = 4;
  Count pivot = first;
  for (; pivot + group <= end; pivot += group) {
    const Number* const source = front + pivot * size;
    for (Count at = 0; at < group; ++at) {
      row[pivot + at] *= source[at * size + pivot + at];
      for (Count next = at + 1; next < group; ++next) {
        row[pivot + next] += row[pivot + at] * source[at * size + pivot + next];
      }
    }
    const std::array<Number, group> by{row[pivot], row[pivot + 1], row[pivot + 2], row[pivot + 3]};
    if (by[0] + by[1] + by[2] + by[3] == Number{}) continue;
#pragma omp simd
    for (Count column = pivot + group; column < limit; ++column) {
      add_products(row[column], by, source + column, size);
    }
  }
  for (; pivot < end; ++pivot) {
    if (row[pivot] == Number{}) continue;
    const Number* const source = front + pivot * size;
    const Number by = row[pivot] *= source[pivot];
#pragma omp simd
    for (Count column = pivot + 1; column < limit; ++column) add_product(row[column], by, source[column]);
  }
}

/// The same for all columns of `count` rows. The panel ends at `panel_end`.
template <class Number>
void reduce_rows(const Number* front, Count size, Count first, Count end, Count panel_end, Number* rows,
                 Count count) {
  const bool blocked = std::is_same_v<Number, double> && size >= tuning::elimination::least_blocked_front;
  for (Count row = 0; row < count; ++row)
    reduce_row(front, size, first, end, blocked ? panel_end : size, rows + row * size);
  if constexpr (std::is_same_v<Number, double>) {
    if (!blocked || first == end) return;
    add_matrix_product({rows + panel_end, size}, {rows + first, size},
                       {front + first * size + panel_end, size}, {count, end - first, size - panel_end});
  }
}

/// The sum of row[at] · value(at) for `at` below `end`.
template <class Value>
auto inner_product(const auto* row, Count end, const Value& value) {
  Count first = 0;
  if constexpr (std::is_same_v<decltype(value(first)), ExtendedDouble>) {
    ExtendedSum sum;
    for (; first < end; ++first) sum.add(row[first], value(first));
    return sum.total();
  } else {
    // Four strands are quicker and more accurate than one.
    std::array<double, 4> strands{};
    for (; first + 4 <= end; first += 4) {
      // The factors are a stream, but in pieces too short for the processor to run ahead by itself.
      __builtin_prefetch(prefetch_address(row + first, 256));
      for (Count at = 0; at < 4; ++at) strands[at] += row[first + at] * value(first + at);
    }
    for (; first < end; ++first) strands[0] += row[first] * value(first);
    return (strands[0] + strands[1]) + (strands[2] + strands[3]);
  }
}

}  // namespace

template <class Number>
void Factors<Number>::open(const Front& front, Stack& stack) {
  const Count size = front.size;
  if (front.is_root()) {
    stack.front = factors_.get() + front.lower;
  } else {
    if (std::ssize(stack.scratch) < size * size) stack.scratch.resize(size * size);
    stack.front = stack.scratch.data();
  }
  std::fill_n(stack.front, size * size, Number{});
  for (Index children = front.children; children > 0; --children, stack.waiting.pop_back()) {
    const Front& child = *stack.waiting.back();
    const auto slots =
        std::span(plan_.parent_slots).subspan(child.indices + child.pivots, child.size - child.pivots);
    const std::size_t start = stack.remainders.size() - slots.size() * slots.size();
    const Number* value = stack.remainders.data() + start;
    for (const Index row : slots) {
      Number* const target = stack.front + row * size;
      for (const Index column : slots) target[column] += *value++;
    }
    stack.remainders.resize(start);
  }
}

template <class Number>
void Factors<Number>::eliminate(const Front& front, std::optional<Number> shift, Stack& stack, bool shared) {
  const Count size = front.size;
  Number* const matrix = stack.front;
  stack.completed = front.first;
  for (Count first = 0; first < front.pivots; first += panel_rows) {
    const Count end = std::min<Count>(first + panel_rows, front.pivots);
    for (Count pivot = first; pivot < end; ++pivot) {
      Number* const row = matrix + pivot * size;
      reduce_rows(matrix, size, first, pivot, end, row, 1);
      stack.last_return = row[pivot];
      const Number value =
          shift ? margin(*shift, stack.last_return) : sum_in_pairs(row + pivot + 1, size - pivot - 1);
      stack.failed = value == Number{};
      if (stack.failed) return;
      row[pivot] = Number{1} / value;
      ++stack.completed;
    }
    const auto reduce_others = [&](Index from, Index count) {
      reduce_rows(matrix, size, first, end, end, matrix + (end + from) * size, count);
    };
    const auto others = static_cast<Index>(size - end);
    if (shared) {
      context_.for_each_block(others, 8, others * (size - first) * (end - first) / 4, reduce_others);
    } else {
      reduce_others(0, others);
    }
    stack.interrupted = size >= 4 * panel_rows && context_.interrupted();
    if (stack.interrupted) return;
  }
}

template <class Number>
void Factors<Number>::close(const Front& front, Stack& stack) {
  stack.waiting.push_back(&front);
  if (front.is_root()) return;
  const Count size = front.size;
  Number* lower = multipliers(front, 0);
  for (Count at = 0; at < size; ++at) {
    const Number* const row = stack.front + at * size;
    for (Count pivot = 0; pivot < std::min<Count>(at, front.pivots); ++pivot) *lower++ = row[pivot];
    if (at < front.pivots) {
      std::copy(row + at, row + size, pivot_row(front, at));
    } else {
      stack.remainders.insert(stack.remainders.end(), row + front.pivots, row + size);
    }
  }
}

template <class Number>
void Factors<Number>::process(const Front& front, std::optional<Number> shift, const Assemble& assemble,
                              Stack& stack, bool shared) {
  // A look at the clock would outweigh a small front.
  if ((&front - plan_.fronts.data()) % 4096 == 4095 && context_.interrupted()) stack.interrupted = true;
  if (stack.failed || stack.interrupted) return;
  open(front, stack);
  assemble(front, stack.front);
  eliminate(front, shift, stack, shared);
  close(front, stack);
}

template <class Number>
template <class Visit, class AtSubtree>
void Factors<Number>::walk_top(const Visit& visit, const AtSubtree& at_subtree) const {
  Index next = 0;
  for (std::size_t number = 0; number < plan_.subtrees.size(); next = plan_.subtrees[number++].end) {
    for (; next < plan_.subtrees[number].first; ++next) visit(plan_.fronts[next]);
    at_subtree(number);
  }
  for (; next < std::ssize(plan_.fronts); ++next) visit(plan_.fronts[next]);
}

template <class Number>
template <class Visit>
void Factors<Number>::for_each_subtree(const Visit& visit) const {
  context_.parallel_for(std::ssize(plan_.subtrees), plan_.factor_size, [&](Count first, Count end) {
    for (Count number = first; number < end; ++number) {
      const Subtree subtree = plan_.subtrees[number];
      visit(number, std::span(plan_.fronts).subspan(subtree.first, subtree.end - subtree.first));
    }
  });
}

template <class Number>
bool Factors<Number>::factorise_fronts(std::optional<Number> shift, const Assemble& assemble) {
  Tally& tally = context_.tally();
  ++tally.factorisations;
  tally.effort += (std::is_same_v<Number, double> ? 1 : extended_cost) *
                  (plan_.operations / 4 + 8 * static_cast<double>(plan_.factor_size) + 100.0 * plan_.size());
  make_room(factors_, capacity_, plan_.factor_size);
  const auto reset = [](Stack& stack) {
    stack.remainders.clear();
    stack.waiting.clear();
    stack.completed = 0;
    stack.failed = stack.interrupted = false;
  };
  stacks_.resize(plan_.subtrees.size());
  for_each_subtree([&](Count number, std::span<const Front> fronts) {
    reset(stacks_[number]);
    for (const Front& front : fronts) process(front, shift, assemble, stacks_[number], false);
  });
  reset(main_);
  // The outcome is that of going through all fronts in order, up to the first pivot that fails.
  walk_top([&](const Front& front) { process(front, shift, assemble, main_, true); },
           [&](std::size_t number) {
             if (main_.failed || main_.interrupted) return;
             const Stack& done = stacks_[number];
             main_.remainders.insert(main_.remainders.end(), done.remainders.begin(), done.remainders.end());
             main_.waiting.insert(main_.waiting.end(), done.waiting.begin(), done.waiting.end());
             main_.completed = done.completed;
             main_.last_return = done.last_return;
             main_.failed = done.failed;
             main_.interrupted = done.interrupted;
           });
  return !main_.interrupted;
}

// What a subtree adds to the positions beyond it is gathered apart, beside the rest of its root.
template <class Number>
template <class Value>
void Factors<Number>::forward(Value* x) const {
  const auto rest_of = [&](const Front& front) { return plan_.positions(front).subspan(front.pivots); };
  const auto pass_on = [&](const Front& front, const auto& place_of) {
    const Index* const positions = plan_.positions(front).data();
    const Value* const known = x + front.first;
    const Number* row = multipliers(front, 1);
    for (Index at = 1; at < front.size; ++at) {
      const Index count = std::min(at, front.pivots);
      place_of(positions[at]) += inner_product(row, count, [&](Count pivot) { return known[pivot]; });
      row += front.is_root() ? front.size : count;
    }
  };
  std::vector<std::vector<Value>> outflow(plan_.subtrees.size());
  for_each_subtree([&](Count number, std::span<const Front> fronts) {
    const std::span<const Index> rest = rest_of(fronts.back());
    const Index end = fronts.back().first + fronts.back().pivots;
    outflow[number].resize(rest.size());
    const auto place_of = [&](Index position) -> Value& {
      return position < end ? x[position]
                            : outflow[number][std::ranges::lower_bound(rest, position) - rest.begin()];
    };
    for (const Front& front : fronts) pass_on(front, place_of);
  });
  walk_top([&](const Front& front) { pass_on(front, [&](Index position) -> Value& { return x[position]; }); },
           [&](std::size_t number) {
             const std::span<const Index> rest = rest_of(plan_.fronts[plan_.subtrees[number].end - 1]);
             for (std::size_t at = 0; at < rest.size(); ++at) x[rest[at]] += outflow[number][at];
           });
}

template <class Number>
template <class Value>
void Factors<Number>::backward(Value* x, Index end) const {
  const auto finish = [&](std::span<const Front> fronts) {
    for (auto front = fronts.rbegin(); front != fronts.rend(); ++front) {
      const Index* const positions = plan_.positions(*front).data();
      for (Index pivot = std::min(front->pivots, end - front->first) - 1; pivot >= 0; --pivot) {
        const Number* const row = pivot_row(*front, pivot);
        const Index* const later = positions + pivot + 1;
        Value& value = x[front->first + pivot];
        value += inner_product(row + 1, front->size - pivot - 1, [&](Count at) { return x[later[at]]; });
        value *= row[0];
      }
    }
  };
  std::span<const Front> top = plan_.fronts;
  for (auto subtree = plan_.subtrees.rbegin(); subtree != plan_.subtrees.rend(); ++subtree) {
    finish(top.subspan(subtree->end));
    top = top.first(subtree->first);
  }
  finish(top);
  for_each_subtree([&](Count, std::span<const Front> fronts) { finish(fronts); });
}

template <class Number>
template <class Value>
void Factors<Number>::forward_transposed(Value* x) const {
  for (const Front& front : plan_.fronts) {
    const Index* const positions = plan_.positions(front).data();
    for (Index pivot = 0; pivot < front.pivots; ++pivot) {
      const Number* const row = pivot_row(front, pivot);
      const Value value = x[front.first + pivot] *= row[0];
      for (Index at = pivot + 1; at < front.size; ++at) add_product(x[positions[at]], row[at - pivot], value);
    }
  }
}

template <class Number>
template <class Value>
void Factors<Number>::backward_transposed(Value* x, Index end) const {
  for (auto front = plan_.fronts.rbegin(); front != plan_.fronts.rend(); ++front) {
    const Index* const positions = plan_.positions(*front).data();
    const Index pivots = std::min(front->pivots, end - front->first);
    Value* const unknown = x + front->first;
    for (Index at = front->size - 1; at > 0 && pivots > 0; --at) {
      const Value value = x[positions[at]];
      if (value == Value{}) continue;
      const Number* const row = multipliers(*front, at);
      const Index count = std::min(at, pivots);
#pragma omp simd
      for (Index pivot = 0; pivot < count; ++pivot) add_product(unknown[pivot], row[pivot], value);
    }
  }
}

template <class Number>
template <class Value>
void Factors<Number>::substitute(Value* x, Pass pass, Index end) const {
  context_.tally().effort += (std::is_same_v<Value, double> ? 1 : 4) *
                             (static_cast<double>(plan_.factor_size) + 10.0 * plan_.size());
  switch (pass) {
    case Pass::forward:
      return forward(x);
    case Pass::forward_transposed:
      return forward_transposed(x);
    case Pass::backward:
      return backward(x, end);
    case Pass::backward_transposed:
      return backward_transposed(x, end);
  }
}

template class Factors<double>;
template class Factors<ExtendedDouble>;
template void Factors<double>::substitute(double*, Pass, Index) const;
template void Factors<double>::substitute(ExtendedDouble*, Pass, Index) const;
template void Factors<ExtendedDouble>::substitute(ExtendedDouble*, Pass, Index) const;

}  // namespace perron::fast::eigen
