// An .xlsx file is a zip archive of XML parts, which name each other through lists of relationships.
#include <map>
#include <set>

#include "binary/zip.hpp"
#include "edges/column_words.hpp"
#include "edges/list_sample.hpp"
#include "perron/io/limits.hpp"
#include "readers.hpp"
#include "words.hpp"
#include "xml/worksheet.hpp"

namespace perron::io {
namespace {

class Workbook {
 public:
  Workbook(const Source& source, const Zip& zip, const ReadOptions& options)
      : source_(source), zip_(zip), options_(options) {
    const pugi::xml_document relationships = part("xl/_rels/workbook.xml.rels");
    std::map<std::string_view, std::string> paths_by_id;
    std::map<std::string_view, std::string> paths_by_type;
    for_each_child(relationships.document_element(), "Relationship", [&](pugi::xml_node link) {
      const std::string target(attribute_named(link, "Target"));
      const std::string_view address = attribute_named(link, "Type");
      const std::string_view type = address.substr(address.rfind('/') + 1);
      (type == "worksheet" ? paths_by_id[attribute_named(link, "Id")] : paths_by_type[type]) =
          target.starts_with('/') ? target.substr(1) : "xl/" + target;
    });
    const auto shared_part = [&](std::string_view type) {
      return zip.has(paths_by_type[type]) ? part(paths_by_type[type]) : pugi::xml_document();
    };
    shared_ = shared_cells(shared_part("sharedStrings").document_element(),
                           shared_part("styles").document_element());
    const pugi::xml_document book = part("xl/workbook.xml");
    std::set<std::string> used;
    for_each_child(child_named(book.document_element(), "sheets"), "sheet", [&](pugi::xml_node sheet) {
      const auto path = paths_by_id.find(attribute_named(sheet, "id"));
      if (path == paths_by_id.end()) return;  // A chart.
      if (!used.insert(path->second).second)
        source.refuse("two sheets share the part " + in_quotes(path->second));
      names_.push_back(label_in_utf8(attribute_named(sheet, "name")));
      paths_.push_back(path->second);
      hidden_.push_back(!is_among(attribute_named(sheet, "state"), {"", "visible"}));
    });
    if (names_.empty()) source.refuse("the workbook has no sheet of cells");
  }

  Contents read() const {
    if (!options_.sheet.empty()) return *read_sheet(chosen_sheet(), true);
    if (names_.size() == 1) return *read_sheet(0, true);
    Matrices stack{.picker = "; name one sheet with --sheet"};
    std::optional<Contents> other;
    for (std::size_t index = 0; index < names_.size(); ++index) {
      std::optional<Contents> contents;
      try {
        if (!hidden_[index]) contents = read_sheet(index, false);
      } catch (const InputError& error) {
        throw InputError(error.what() + stack.picker + " (" + sample_of(names_, 12) + ")");
      }
      if (!contents) {
        stack.notes.push_back("the sheet " + in_quotes(names_[index]) +
                              (hidden_[index] ? " is hidden" : " has no numbers") + ", and was passed over");
        continue;
      }
      stack.names.push_back(names_[index]);
      Table* table = std::get_if<Table>(&*contents);
      if (table != nullptr && table->matrix.rows() < 2 * table->matrix.columns()) {
        stack.tables.push_back(std::move(*table));
      } else {
        other = std::move(contents);
      }
    }
    if (stack.names.empty())
      source_.refuse("no sheet holds numbers" + stack.picker + " (" + sample_of(names_, 12) + ")");
    if (!other) return stack;
    if (stack.names.size() > 1)
      source_.refuse("not every sheet is one matrix" + stack.picker + " (" + sample_of(stack.names, 12) +
                     ")");
    add_notes(*other, stack.notes);
    return std::move(*other);
  }

 private:
  Array<char> unpacked(const std::string& path) const try {
    constexpr std::uint64_t allowance = 1'000'000;
    const std::string called = "the part " + in_quotes(path);
    ZipMember member(zip_, path, called);
    if (member.size() > max_unpacked_size ||
        member.size() > allowance + max_workbook_compression * member.packed_size()) {
      throw InputError(called + " unpacks to " + std::to_string(member.size()) +
                       " bytes, beyond the limit of " + std::to_string(max_unpacked_size) + " or of " +
                       std::to_string(max_workbook_compression) + " times its packed size");
    }
    ArrayBuilder<char> bytes;
    if (member.size() > 0 && member.read({bytes.extend(member.size()), member.size()}) != member.size())
      member.refuse_damaged();
    member.expect_end();
    return std::move(bytes).finish();
  } catch (const InputError& error) {
    source_.refuse(error.what());
  }

  pugi::xml_document part(const std::string& path) const {
    pugi::xml_document document;
    parse_xml(decoded({source_.name() + ": " + in_quotes(path), unpacked(path)}, ""), document);
    return document;
  }

  std::size_t chosen_sheet() const {
    auto found = std::ranges::find(names_, options_.sheet);
    if (found == names_.end()) found = std::ranges::find(names_, lower_case(options_.sheet), lower_case);
    if (found != names_.end()) return found - names_.begin();
    const Count position = whole_number(options_.sheet).value_or(0);
    if (position >= 1 && position <= std::ssize(names_)) return position - 1;
    source_.refuse("has no sheet " + in_quotes(options_.sheet) + "; --sheet takes one of " +
                   sample_of(names_, 12));
  }

  /// Nothing for a sheet of text alone, unless it is `needed`.
  std::optional<Contents> read_sheet(std::size_t index, bool needed) const {
    const std::string name = source_.name() + ": sheet " + in_quotes(names_[index]);
    SheetText sheet = sheet_text(name, part(paths_[index]).document_element(), shared_,
                                 options_.decimal_mark.value_or('.'));
    if (needed && sheet.text.size() == 0) throw InputError(name + ": the sheet is empty");
    ReadOptions options = options_;
    options.delimiter = '\t';
    if (options.format != Format::edges) options.format = std::nullopt;
    const Source text(name, std::move(sheet.text).finish());
    // Numbers may be kept as text, and a list of edges may have none.
    const bool may_be_prose = !needed && !sheet.has_numbers;
    if (may_be_prose && !holds_table(text, options)) return std::nullopt;
    return read_delimited(text, options);
  }

  static bool holds_table(const Source& text, const ReadOptions& options) {
    const std::optional<ListSample> sample = sample_list(text, options);
    if (!sample) return false;
    const std::optional<EndColumns> ends = end_columns(sample->header);
    return (ends && ends->is_plain) || count_numbers(sample->lines.back()) > 1;
  }

  const Source& source_;
  const Zip& zip_;
  const ReadOptions& options_;
  SharedCells shared_;
  Names names_;
  Names paths_;
  std::vector<bool> hidden_;
};

}  // namespace

Contents read_workbook(const Source& source, const Zip& zip, const ReadOptions& options) {
  return Workbook(source, zip, options).read();
}

}  // namespace perron::io
