// What kind of file it is. Its contents count for more than its name.
#include <algorithm>

#include "binary/npy_header.hpp"
#include "binary/zip.hpp"
#include "edges/options.hpp"
#include "readers.hpp"
#include "words.hpp"

namespace perron::io {
namespace {

/// A label may begin with a bracket too, as "[0,5)" and "[,1]" do.
bool looks_like_json(std::string_view text) {
  text = trimmed(text.substr(0, 4096));
  if (text.empty()) return false;
  const std::string_view next = trimmed(text.substr(1));
  if (text[0] == '{') return next.empty() || next[0] == '"' || next[0] == '\'' || next[0] == '}';
  return text[0] == '[' && (next.starts_with('[') || next.starts_with('{'));
}

enum class Kind {
  npy,
  mat_file,
  json,
  matrix_market,
  octave,
  display,
  pasted,
  pajek,
  gml,
  graphml,
  delimited
};

Kind kind_of_text(const Source& source, const ReadOptions& options) {
  const std::string_view text = source.bytes();
  if (text.size() < 4096 && trimmed(text).empty()) source.refuse("the file is empty");
  const std::optional<Format> named = named_format(source, options);
  if (!options.format) {
    if (looks_like_json(text) && trimmed(text.substr(0, 4096)).starts_with('{')) return Kind::json;
    refuse_foreign_text(source);
    if (is_matrix_market(text)) return Kind::matrix_market;
    if (is_matlab_display(text)) return Kind::display;
    if (named != Format::json && is_pasted(text)) return Kind::pasted;
    if (looks_like_json(text)) return Kind::json;
  }
  if (named == Format::json) return Kind::json;
  if (named == Format::mtx && is_matrix_market(text)) return Kind::matrix_market;
  if (named == Format::npy || named == Format::npz)
    source.refuse("is not a NumPy file: it does not begin as one; if it is text, give --format csv");
  if (named == Format::dot) source.refuse("DOT is written but not read; if it is a table, give --format csv");
  if (is_octave_text(text)) return Kind::octave;
  if (is_pajek(text)) return Kind::pajek;
  if (is_gml(text)) return Kind::gml;
  const std::string_view head = trimmed(text.substr(0, 1 << 16));
  if (head.starts_with('<') &&
      (head.find("<graphml") != std::string_view::npos || head.find(":graphml") != std::string_view::npos))
    return Kind::graphml;
  if (!options.format && options.skip_lines == 0) refuse_pasted_among_text(source);
  return Kind::delimited;
}

/// A family file's labels may hold any words, so it is searched for other formats' only once it has failed.
Contents read_json_or_name_it(const Source& source, const ReadOptions& options) try {
  return read_json(source, options);
} catch (const InputError&) {
  refuse_foreign_text(source);
  throw;
}

Contents read_archive(const Source& source, const ReadOptions& options) {
  std::optional<Zip> zip;
  try {
    zip.emplace(source);
  } catch (const InputError& error) {
    source.refuse(error.what());
  }
  refuse_foreign_archive(source, *zip);
  if (std::ranges::any_of(zip->names(), [](const std::string& name) { return name.starts_with("xl/"); }))
    return read_workbook(source, *zip, options);
  refuse_sheet_option(source, options);
  refuse_list_options(source, options, "an archive of arrays");
  return read_npz(source, *zip, options);
}

}  // namespace

std::string extension_of(const Source& source) {
  std::string name = lower_case(source.name());
  if (name.ends_with(".gz")) name.resize(name.size() - 3);
  const std::size_t dot = name.find_last_of("./");
  return dot == std::string::npos || name[dot] == '/' ? "" : name.substr(dot + 1);
}

std::optional<Format> named_format(const Source& source, const ReadOptions& options) {
  return options.format ? options.format : format_named(extension_of(source));
}

std::size_t chosen_variable(const Source& source, std::span<const std::string> names,
                            const ReadOptions& options) {
  if (options.variable.empty() && names.size() == 1) return 0;
  const auto found = std::ranges::find(names, options.variable);
  if (found != names.end()) return found - names.begin();
  // A struct's field may go by its own name, if no other has it.
  const auto is_field = [&](const std::string& name) { return name.ends_with("." + options.variable); };
  if (!options.variable.empty() && std::ranges::count_if(names, is_field) == 1)
    return std::ranges::find_if(names, is_field) - names.begin();
  source.refuse("holds " + counted(std::ssize(names), "variable") + " (" + sample_of(names, 12) + ")" +
                (options.variable.empty() ? "" : ", but not " + in_quotes(options.variable)) +
                "; name one with --variable");
}

Contents read_contents(Source source, const ReadOptions& options) {
  source = decompressed(std::move(source));
  if (source.bytes().starts_with("PK\3\4") || source.bytes().starts_with("PK\5\6"))
    return read_archive(source, options);
  refuse_foreign_bytes(source);
  const bool is_npy = source.bytes().starts_with(npy_magic);
  const bool is_binary = is_npy || is_mat_file(source);
  if (!is_binary) source = decoded(std::move(source), options.encoding);
  const Kind kind = is_npy ? Kind::npy : is_binary ? Kind::mat_file : kind_of_text(source, options);
  refuse_sheet_option(source, options);
  if (kind == Kind::delimited) return read_delimited(source, options);
  if (kind == Kind::pajek) return read_pajek(source, options);
  if (kind == Kind::gml) return read_gml(source, options);
  if (kind == Kind::graphml) return read_graphml(source, options);

  refuse_list_options(source, options, "a matrix or family file");
  if (kind == Kind::npy) return read_npy(source, options);
  if (kind == Kind::mat_file) return read_mat_file(source, options);
  if (kind == Kind::json) return read_json_or_name_it(source, options);
  if (kind == Kind::display) return read_matlab_display(source, options);
  if (kind == Kind::pasted) return read_pasted(source, options);
  return kind == Kind::octave ? read_octave_text(source, options) : read_matrix_market(source, options);
}

}  // namespace perron::io
