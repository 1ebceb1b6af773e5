#include "perron/io/format.hpp"

#include <array>

#include "words.hpp"

namespace perron::io {
namespace {

/// The usual names come first.
constexpr std::array<std::pair<std::string_view, Format>, 14> format_names = {{{"csv", Format::csv},
                                                                               {"tsv", Format::tsv},
                                                                               {"txt", Format::txt},
                                                                               {"mtx", Format::mtx},
                                                                               {"npy", Format::npy},
                                                                               {"npz", Format::npz},
                                                                               {"json", Format::json},
                                                                               {"edges", Format::edges},
                                                                               {"dot", Format::dot},
                                                                               {"tab", Format::tsv},
                                                                               {"dat", Format::txt},
                                                                               {"mm", Format::mtx},
                                                                               {"edgelist", Format::edges},
                                                                               {"gv", Format::dot}}};

}  // namespace

std::string_view name(Format format) {
  for (const auto& [text, named] : format_names) {
    if (named == format) return text;
  }
  return {};
}

std::optional<Format> format_named(std::string_view name) {
  const std::string lower = lower_case(name.substr(name.starts_with('.') ? 1 : 0));
  for (const auto& [text, format] : format_names) {
    if (text == lower) return format;
  }
  return std::nullopt;
}

std::optional<Format> format_of_path(std::string_view path) {
  const std::size_t last_dot = path.rfind('.');
  return last_dot == std::string_view::npos ? std::nullopt : format_named(path.substr(last_dot));
}

}  // namespace perron::io
