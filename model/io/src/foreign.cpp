// Formats that Perron knows and does not read. Many hold some rectangle of numbers that is not their matrix.
#include <algorithm>
#include <array>

#include "binary/zip.hpp"
#include "readers.hpp"
#include "text/lines.hpp"

namespace perron::io {
namespace {

using namespace std::literals;

constexpr const char* as_graph =
    "; convert it to GraphML, GML, Pajek or an edge list, as NetworkX, igraph and Gephi can";

struct Signature {
  std::string_view magic;
  const char* what;
  std::size_t offset = 0;
};

constexpr std::array signatures = {
    Signature{"MATLAB 7.3 MAT", "a MAT-file of version 7.3; save it with save -v7"},
    Signature{"Octave-1-", "a binary Octave file; save the matrix with save -text or save -v7"},
    Signature{"\xd0\xcf\x11\xe0", "an .xls or encrypted workbook; save it as plain .xlsx or as CSV"},
    Signature{"\x89HDF", "an HDF5 or netCDF file; save the matrix as .npy or CSV"},
    Signature{"CDF\x01", "a netCDF file; save the matrix as .npy or CSV"},
    Signature{"CDF\x02", "a netCDF file; save the matrix as .npy or CSV"},
    Signature{"RDX2\nX", "an R workspace; save the matrix with write.csv"},
    Signature{"RDX3\nX", "an R workspace; save the matrix with write.csv"},
    Signature{"RDA2\nA", "an R workspace; save the matrix with write.csv"},
    Signature{"RDA3\nA", "an R workspace; save the matrix with write.csv"},
    Signature{"X\n\0\0"sv, "an R data file; save the matrix with write.csv"},
    Signature{"\x80\x02", "a Python pickle; save the matrix with numpy.save"},
    Signature{"\x80\x03", "a Python pickle; save the matrix with numpy.save"},
    Signature{"\x80\x04", "a Python pickle; save the matrix with numpy.save"},
    Signature{"\x80\x05", "a Python pickle; save the matrix with numpy.save"},
    Signature{"PAR1\x15", "a Parquet file; save the table as CSV"},
    Signature{"ARROW1\0"sv, "an Arrow or Feather file; save the table as CSV"},
    Signature{"FEA1\0"sv, "a Feather file; save the table as CSV"},
    Signature{"SQLite format 3", "an SQLite database; export the table as CSV"},
    Signature{"<stata_dta>", "a Stata file; save the table with export delimited"},
    Signature{"$FL2@", "an SPSS file; save the table as CSV"},
    Signature{"$FL3@", "an SPSS file; save the table as CSV"},
    Signature{"\xc2\xea\x81\x60", "a SAS data set; export the table as CSV", 12},
    Signature{"%PDF-", "a PDF document; copy the table into a spreadsheet, and save that as CSV"},
    Signature{"{\\rtf", "an RTF document; save it as plain text"},
    Signature{"\x89PNG", "a PNG picture; the numbers themselves are needed, as CSV"},
    Signature{"\xff\xd8\xff", "a JPEG picture; the numbers themselves are needed, as CSV"},
    Signature{"1AY&SY", "compressed with bzip2; unpack it first", 4},
    Signature{"\xfd\x37zXZ", "compressed with xz; unpack it first"},
    Signature{"\x28\xb5\x2f\xfd", "compressed with zstd; unpack it first"},
    Signature{"7z\xbc\xaf", "a 7-Zip archive; unpack it first"},
    Signature{"Rar!\x1a", "a RAR archive; unpack it first"},
    Signature{"ustar\0"sv, "a tar archive; unpack it first", 257},
    Signature{"ustar  \0"sv, "a tar archive; unpack it first", 257},
};

/// The first lines that hold anything, in lower case.
class Opening {
 public:
  explicit Opening(std::string_view text) : text_(lower_case(trimmed(text.substr(0, 4096)))) {
    for (Lines lines(text_); !lines.done();) {
      if (const std::string_view line = trimmed(lines.next()); !line.empty()) lines_.push_back(line);
    }
  }
  Opening(const Opening&) = delete;
  Opening& operator=(const Opening&) = delete;

  bool begins(std::string_view start) const { return text_.starts_with(start); }
  bool holds(std::string_view part) const { return text_.find(part) != std::string::npos; }
  bool comes_first(std::string_view part, std::string_view other) const {
    return text_.find(part) < text_.find(other);
  }
  bool has_line(std::string_view start) const {
    return std::ranges::any_of(lines_, [&](std::string_view line) { return line.starts_with(start); });
  }
  std::string_view line(std::size_t index) const { return index < lines_.size() ? lines_[index] : ""; }
  /// The first line that is no comment.
  std::string_view statement() const {
    const auto found = std::ranges::find_if(lines_, [](std::string_view each) {
      return !each.starts_with('#') && !each.starts_with("//") && !each.starts_with("/*");
    });
    return found == lines_.end() ? "" : *found;
  }

 private:
  std::string text_;
  std::vector<std::string_view> lines_;
};

bool is_ucinet(const Opening& text) {
  const std::string_view first = text.line(0);
  const bool is_marked =
      first == "dl" || first.starts_with("dl ") || first.starts_with("dl,") || first.starts_with("dl\t");
  return is_marked && (text.holds("=") || text.has_line("data:"));
}

bool is_dot(const Opening& text) {
  std::string_view statement = text.statement();
  std::string_view word = take_word(statement);
  if (word == "strict") word = take_word(statement);
  return is_among(word.substr(0, word.find('{')), {"graph", "digraph"}) && text.comes_first("{", "[") &&
         (text.holds("->") || text.holds("--"));
}

/// Its third line begins with the type, such as "RUA", and its fourth with Fortran's formats.
bool is_harwell_boeing(const Opening& text) {
  const std::string_view type = text.line(2);
  return type.size() > 3 && "rcpiq"sv.find(type[0]) != std::string_view::npos &&
         "suhzr"sv.find(type[1]) != std::string_view::npos && (type[2] == 'a' || type[2] == 'e') &&
         type[3] == ' ' && text.line(3).starts_with('(');
}

std::string foreign_markup(const Opening& text) {
  if (!text.begins("<") || text.holds("graphml")) return "";
  if (text.holds("<gexf")) return "a GEXF graph"s + as_graph;
  if (text.holds("<html") || text.holds("<!doctype html") || text.begins("<table"))
    return "a web page; download the raw file itself, or save its table as CSV";
  if (text.holds("schemas-microsoft-com:office:spreadsheet"))
    return "an XML spreadsheet; save it as .xlsx or CSV";
  return text.begins("<?xml") ? "XML, but not GraphML; save the matrix as CSV" : "";
}

std::string foreign_json(const Opening& text) {
  if (!text.begins("{") || text.holds("\"dimension\"") || text.holds("\"sets\"")) return "";
  if (text.holds("\"nodes\"") || text.holds("\"links\"") || text.holds("\"edges\""))
    return "a graph in JSON"s + as_graph;
  return text.holds("\"cells\"") && text.holds("\"cell_type\"")
             ? "a notebook; save the matrix with numpy.save"
             : "";
}

std::string foreign_text(const Opening& text, const std::string& extension) {
  if (text.begins("version https://git-lfs") || (text.has_line("oid sha256:") && text.has_line("size ")))
    return "a Git LFS pointer, not the data; fetch them with git lfs pull";
  if (text.begins("/annex/objects/"))
    return "a git-annex pointer, not the data; fetch them with git annex get";
  if (is_ucinet(text)) return "a UCINET DL file; export it from UCINET as Pajek or CSV";
  if (is_dot(text)) return "a Graphviz DOT graph, which is written but not read"s + as_graph;
  if (text.begins("nodedef>")) return "a GDF graph"s + as_graph;
  if (text.begins("*node data") || text.begins("*tie data") || text.begins("*node properties"))
    return "a VNA graph"s + as_graph;
  if (text.has_line("leda.graph")) return "a LEDA graph"s + as_graph;
  if (text.begins("(tlp")) return "a Tulip graph"s + as_graph;
  if (text.begins(">>graph6") || text.begins(">>sparse6") || is_among(extension, {"g6", "s6", "d6"}))
    return "in graph6 or sparse6"s + as_graph;
  if ((text.has_line("p edge ") || text.has_line("p col ") || text.has_line("p sp ") ||
       text.has_line("p max ") || text.has_line("p min ")) &&
      (text.begins("c") || text.begins("p ")))
    return "a DIMACS graph"s + as_graph;
  if (is_among(extension, {"graph", "metis", "mgraph"}))
    return "named as a METIS graph"s + as_graph + "; if it is a table or an edge list, give --format txt";
  if (is_among(extension, {"adjlist", "lgl", "tgf"}))
    return "named as an adjacency list or a TGF graph"s + as_graph;
  if (is_harwell_boeing(text))
    return "a Harwell-Boeing or Rutherford-Boeing matrix; get it as Matrix Market, or convert it with "
           "scipy.io.hb_read";
  if (text.has_line("@relation") && text.has_line("@attribute")) return "an ARFF table; save it as CSV";
  if (text.has_line("\\begin{") || text.statement().find("\\begin{") != std::string_view::npos)
    return "LaTeX; save the matrix as CSV";
  const std::string_view statement = text.statement();
  if (statement.find("structure(c(") != std::string_view::npos ||
      statement.find("matrix(c(") != std::string_view::npos)
    return "R code; run it, and save the matrix with write.csv";
  if (text.line(0) == "a" && is_among(text.line(1), {"2", "3"}) && whole_number(text.line(2)) > 0x10000)
    return "an R data file; save the matrix with write.csv";
  const std::string markup = foreign_markup(text);
  return markup.empty() ? foreign_json(text) : markup;
}

}  // namespace

void refuse_foreign_bytes(const Source& source) {
  for (const Signature& signature : signatures) {
    const std::string_view bytes = source.bytes();
    if (bytes.size() > signature.offset && bytes.substr(signature.offset).starts_with(signature.magic))
      source.refuse("is "s + signature.what);
  }
}

void refuse_foreign_text(const Source& source) {
  const std::string what = foreign_text(Opening(source.bytes()), extension_of(source));
  if (!what.empty()) source.refuse("is " + what);
}

void refuse_foreign_archive(const Source& source, const Zip& zip) {
  if (zip.has("content.xml")) source.refuse("is an OpenDocument file; save the sheet as .xlsx or CSV");
  if (zip.has("xl/workbook.bin")) source.refuse("is a binary .xlsb workbook; save it as .xlsx or CSV");
  if (zip.has("word/document.xml")) source.refuse("is a Word document; copy the table into a spreadsheet");
  if (zip.has("Index/Document.iwa")) source.refuse("is a Numbers document; export the sheet as .xlsx or CSV");
  if (std::ranges::any_of(zip.names(), [](const std::string& name) { return name.ends_with("/data.pkl"); }))
    source.refuse("is a PyTorch file; save the matrix with numpy.save");
}

}  // namespace perron::io
