#include "workloads.hpp"

#include <algorithm>
#include <numeric>
#include <random>

#include "perron/io/write.hpp"

namespace perron::io::bench {
namespace {

constexpr Index set_size = 4;

enum class Density { dense, sparse };
enum class Digits { all, four };

/// A dense stack, or one of ten times the dimension with a hundredth of its entries.
Matrix random_stack(Index size, Density density, Digits digits) {
  std::mt19937_64 random(1);
  const Index gap = density == Density::sparse ? 100 : 1;
  const Index columns = density == Density::sparse ? 10 * size : size;
  std::vector<Count> starts{0};
  std::vector<Index> indices;
  std::vector<double> values;
  for (Count row = 0; row < Count{columns} * set_size; ++row) {
    for (Index first = 0; first + gap <= columns; first += gap) {
      indices.push_back(first + static_cast<Index>(random() % gap));
      values.push_back(digits == Digits::all ? std::generate_canonical<double, 53>(random)
                                             : static_cast<double>(1 + random() % 9999) / 1e4);
    }
    starts.push_back(std::ssize(values));
  }
  if (density == Density::sparse)
    return Matrix::sparse(columns, std::move(starts), std::move(indices), std::move(values));
  return Matrix::dense(Count{columns} * set_size, columns, std::move(values));
}

Workload stack(std::string title, Format format, Index size, Density density, Digits digits,
               bool columns = false) {
  const auto write = [=](std::ostream& out) {
    const Matrix rows = random_stack(size, density, digits);
    if (format == Format::json) {
      write_family(out, format, Family::stacked(rows, set_size), {}, {.shortest = true});
    } else {
      write_matrix(out, format, columns ? rows.transposed() : rows, {}, {.shortest = true});
    }
  };
  return {std::move(title),
          std::string(name(format)),
          write,
          {.columns = columns, .set_size = format == Format::json ? std::nullopt : std::optional(set_size)}};
}

struct ListForm {
  std::string head;
  char delimiter = ',';
  std::string prefix;  ///< Of each node's name.
  bool weighted = false;
  bool shuffled = true;
};

/// Ten edges from each node to random others, with no pair twice in either order.
Workload edge_list(std::string title, Count edges, const ListForm& form) {
  const auto write = [=](std::ostream& out) {
    constexpr Count degree = 10;
    const Count nodes = std::max<Count>(edges / degree, 100);
    const Count reach = (nodes - 1) / 2 / degree;
    std::mt19937_64 random(1);
    std::vector<Count> order(nodes * degree);
    std::iota(order.begin(), order.end(), 0);
    if (form.shuffled) std::shuffle(order.begin(), order.end(), random);
    out << form.head;
    for (const Count edge : order) {
      const Count from = edge / degree;
      const Count to = (from + 1 + edge % degree * reach + static_cast<Count>(random() % reach)) % nodes;
      std::string line =
          form.prefix + std::to_string(from) + form.delimiter + form.prefix + std::to_string(to);
      if (form.weighted) line += form.delimiter + ("0." + std::to_string(1000 + random() % 9000));
      out << (line += '\n');
    }
  };
  return {std::move(title),
          "txt",
          write,
          {.directed = form.head.starts_with('#') ? std::nullopt : std::optional(true)}};
}

}  // namespace

std::vector<Workload> workloads(Index dimension, Count edges) {
  using enum Density;
  using enum Digits;
  const std::string header = "source,target,weight\n";
  return {
      stack("CSV, 17 digits", Format::csv, dimension, dense, all),
      stack("CSV, 4 digits", Format::csv, dimension, dense, four),
      stack("Matrix Market, by rows", Format::mtx, dimension, sparse, all),
      stack("Matrix Market, by columns", Format::mtx, dimension, sparse, all, true),
      stack("Matrix Market, 4 digits", Format::mtx, dimension, sparse, four),
      stack("JSON, dense", Format::json, dimension, dense, all),
      stack("JSON, sparse, 4 digits", Format::json, dimension, sparse, four),
      stack(".npy, mapped", Format::npy, dimension, dense, all),
      stack(".npy, by columns", Format::npy, dimension, dense, all, true),
      stack(".npz, by rows", Format::npz, dimension, sparse, all),
      stack(".npz, by columns", Format::npz, dimension, sparse, all, true),
      edge_list("edges, by rows", edges,
                {.head = "# Directed graph\n", .delimiter = '\t', .shuffled = false}),
      edge_list("edges, shuffled", edges, {.head = "# Directed graph\n", .delimiter = '\t'}),
      edge_list("edges, shuffled, undirected", edges, {.head = "# Undirected graph\n", .delimiter = ' '}),
      edge_list("edges, shuffled, weighted", edges, {.head = header, .weighted = true}),
      edge_list("edges, shuffled, weighted, named", edges,
                {.head = header, .prefix = "person_", .weighted = true}),
  };
}

}  // namespace perron::io::bench
