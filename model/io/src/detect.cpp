// Which reader a file is for. Its first bytes count for more than its name.
#include <algorithm>
#include <array>

#include "binary/npy_header.hpp"
#include "readers.hpp"
#include "text/lines.hpp"

namespace perron::io {
namespace {

void refuse_foreign(const Source& source) {
  using namespace std::string_view_literals;
  static constexpr std::array<std::pair<std::string_view, const char*>, 11> foreign = {{
      {"MATLAB 5.0 MAT", "a MAT-file; save the matrix with writematrix or save -ascii"},
      {"MATLAB 7.3 MAT", "a MAT-file; save the matrix with writematrix or save -ascii"},
      {"Octave-1-", "a binary Octave file; save the matrix with save -text"},
      {"\xd0\xcf\x11\xe0", "a spreadsheet; save the sheet as CSV"},
      {"\x89HDF", "an HDF5 file; save the matrix as .npy or CSV"},
      {"RDX", "an R workspace; save the matrix with write.csv"},
      {"X\n\0\0"sv, "an R data file; save the matrix with write.csv"},
      {"\x80\x04\x95", "a Python pickle; save the matrix with numpy.save"},
      {"\x80\x05\x95", "a Python pickle; save the matrix with numpy.save"},
      {"BZh91AY", "compressed with bzip2; unpack it first"},
      {"\xfd\x37zXZ", "compressed with xz; unpack it first"},
  }};
  for (const auto& [magic, what] : foreign) {
    const bool could_be_label =
        magic == "RDX" && source.bytes().substr(0, 64).find('\0') == std::string_view::npos;
    if (source.bytes().starts_with(magic) && !could_be_label) source.refuse(std::string("is ") + what);
  }
}

/// A label may begin with a bracket too, as "[0,5)" and "[,1]" do.
bool looks_like_json(std::string_view text) {
  text = trimmed(text.substr(0, 4096));
  if (text.empty()) return false;
  const std::string_view next = trimmed(text.substr(1));
  if (text[0] == '{') return next.empty() || next[0] == '"' || next[0] == '\'' || next[0] == '}';
  return text[0] == '[' && (next.starts_with('[') || next.starts_with('{'));
}

Format text_format(const Source& source) {
  if (is_matrix_market(source.bytes())) return Format::mtx;
  if (looks_like_json(source.bytes())) return Format::json;
  std::string_view name = source.name();
  if (lower_case(name).ends_with(".gz")) name.remove_suffix(3);
  return format_of_path(name).value_or(Format::csv);
}

}  // namespace

std::size_t chosen_variable(const Source& source, std::span<const std::string> names,
                            const ReadOptions& options) {
  if (options.variable.empty() && names.size() == 1) return 0;
  const auto found = std::ranges::find(names, options.variable);
  if (found != names.end()) return found - names.begin();
  source.refuse("holds " + counted(std::ssize(names), "variable") + " (" + sample_of(names) + ")" +
                (options.variable.empty() ? "" : ", but not " + in_quotes(options.variable)) +
                "; name one with --variable");
}

Contents read_contents(Source source, const ReadOptions& options) {
  source = decompressed(std::move(source));
  if (source.bytes().starts_with(npy_magic)) return read_npy(source, options);
  if (source.bytes().starts_with("PK\3\4") || source.bytes().starts_with("PK\5\6"))
    return read_npz(source, options);
  refuse_foreign(source);
  source = decoded(std::move(source), options.encoding);
  if (source.bytes().size() < 4096 && trimmed(source.bytes()).empty()) source.refuse("the file is empty");
  switch (options.format ? *options.format : text_format(source)) {
    case Format::json:
      return read_json(source, options);
    case Format::mtx:
      return read_matrix_market(source, options);
    case Format::npy:
    case Format::npz:
      source.refuse("is not a NumPy file: it does not begin as one; if it is text, give --format csv");
    case Format::edges:
    case Format::dot:
      source.refuse("edge lists and DOT are written but not read; if it is a table, give --format csv");
    default:
      return is_octave_text(source.bytes()) ? read_octave_text(source, options)
                                            : read_text_table(source, options);
  }
}

}  // namespace perron::io
