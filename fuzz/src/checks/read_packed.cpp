// Workbooks and MAT-files. Their checksums would stop nearly all damage at the door, so it is done to the
// contents, and the file is packed afterwards.
#include <array>
#include <bit>

#include "checks/reading.hpp"

namespace perron::fuzz {
namespace {

std::string little_endian(std::uint64_t value, int size) {
  std::string bytes;
  for (int at = 0; at < size; ++at) bytes += static_cast<char>(value >> 8 * at);
  return bytes;
}

std::uint32_t crc32_of(std::string_view bytes) {
  std::uint32_t sum = ~0U;
  for (const unsigned char byte : bytes) {
    sum ^= byte;
    for (int bit = 0; bit < 8; ++bit) sum = sum >> 1 ^ ((sum & 1) != 0 ? 0xedb88320 : 0);
  }
  return ~sum;
}

/// The parts, with a form feed between them, are stored as they are.
std::string workbook_of(const std::string& parts) {
  std::string members;
  std::string directory;
  std::string_view rest = parts;
  const std::array<std::string, 5> names{"xl/_rels/workbook.xml.rels", "xl/workbook.xml", "xl/s.xml",
                                         "xl/y.xml", "xl/w.xml"};
  for (const std::string& name : names) {
    const std::string_view part = rest.substr(0, rest.find('\f'));
    rest.remove_prefix(std::min(part.size() + 1, rest.size()));
    const std::string facts = little_endian(10, 6) + little_endian(0x210000, 4) +
                              little_endian(crc32_of(part), 4) + little_endian(part.size(), 4) +
                              little_endian(part.size(), 4) + little_endian(name.size(), 4);
    directory += "PK\1\2" + little_endian(10, 2) + facts + std::string(10, '\0') +
                 little_endian(members.size(), 4) + name;
    members += ("PK\3\4" + facts + name).append(part);
  }
  return members + directory + "PK\5\6" + little_endian(0, 4) + little_endian(names.size(), 2) +
         little_endian(names.size(), 2) + little_endian(directory.size(), 4) +
         little_endian(members.size(), 4) + little_endian(0, 2);
}

Saved draw_workbook(Source& source) {
  const int dimension = source.between(2, 4);
  const int top = source.between(1, 3);
  const int left = source.below(3);
  const int labels = source.below(2);
  Saved saved{"input.xlsx"};
  saved.rows = draw_decimals(source, dimension, dimension);
  saved.contents =
      "<r><Relationship Id='a' Type='/worksheet' Target='w.xml'/><Relationship Type='/sharedStrings' "
      "Target='/xl/s.xml'/>"
      "<Relationship Type='/styles' Target='y.xml'/></r>\f<b><sheets><sheet name='one' "
      "r:id='a'/></sheets></b>\f"
      "<s><si><t>egg</t></si><si><r><t>lar</t></r><r><t>va</t></r></si><si><t>a "
      "&quot;b&quot;</t></si><si><t>c\td</t></si></s>\f"
      "<y><numFmts><numFmt numFmtId='164' formatCode='0.0\"d\"'/></numFmts><cellXfs><xf/><xf "
      "numFmtId='164'/><xf numFmtId='14'/></cellXfs></y>\f"
      "<w><sheetData>";
  for (int row = -labels; row < dimension; ++row) {
    const std::string line = std::to_string(top + labels + row);
    saved.contents += "<row r='" + line + "'>";
    for (int column = row < 0 ? 0 : -labels; column < dimension; ++column) {
      saved.contents += "<c r='" + (static_cast<char>('A' + left + labels + column) + line);
      saved.contents += row < 0 || column < 0 ? "' t='s'><v>" + std::to_string(std::max(row, column))
                                              : "' s='" + std::to_string(source.below(2)) + "'><v>" +
                                                    decimal_text(saved.rows[row][column]);
      saved.contents += "</v></c>";
    }
    saved.contents += "</row>";
  }
  saved.contents += "</sheetData></w>";
  return saved;
}

std::string mat_element(int type, std::string bytes) {
  const std::size_t size = bytes.size();
  bytes.resize((size + 7) / 8 * 8);
  return little_endian(type, 4) + little_endian(size, 4) + bytes;
}

std::string mat_array(int kind, int size, const std::string& name, const std::string& rest) {
  return mat_element(14, mat_element(6, little_endian(kind, 8)) +
                             mat_element(5, little_endian(size, 4) + little_endian(size, 4)) +
                             mat_element(1, name) + rest);
}

/// Level 5, with the array in a zlib stream of one stored block, or plain.
std::string mat_file_of(const std::string& array, bool compressed) {
  const std::string header = std::string(124, ' ') + little_endian(0x4d490100, 4);
  if (!compressed) return header + array;
  std::uint32_t low = 1;
  std::uint32_t high = 0;
  for (const unsigned char byte : array) high = (high + (low = (low + byte) % 65521)) % 65521;
  const std::string stream = "\x78\1\1" + little_endian(array.size(), 2) + little_endian(~array.size(), 2) +
                             array + little_endian(__builtin_bswap32(high << 16 | low), 4);
  return header + little_endian(15, 4) + little_endian(stream.size(), 4) + stream;
}

Saved draw_mat_array(Source& source, bool is_level4) {
  const int dimension = source.between(1, 4);
  const bool is_sparse = source.one_in(2);
  Saved saved{"input.mat"};
  saved.options.columns = source.one_in(4);
  saved.rows.resize(dimension, Entries(dimension));
  const auto bits = [](double value) { return little_endian(std::bit_cast<std::uint64_t>(value), 8); };
  std::string values;
  std::string rows;
  std::string columns = is_level4 ? "" : little_endian(0, 4);
  for (int column = 0; column < dimension; ++column) {
    for (int row = 0; row < dimension; ++row) {
      const double value = source.below(4) * 0.1;
      (saved.options.columns ? saved.rows[column][row] : saved.rows[row][column]) = value;
      if (is_sparse && value == 0) continue;
      values += bits(value);
      rows += is_level4 ? bits(row + 1) : little_endian(row, 4);
      if (is_level4) columns += bits(column + 1);
    }
    if (!is_level4) columns += little_endian(values.size() / 8, 4);
  }
  if (is_level4) {
    saved.contents =
        little_endian(is_sparse ? 2 : 0, 4) +
        little_endian(is_sparse ? values.size() / 8 + 1 : dimension, 4) +
        little_endian(is_sparse ? 3 : dimension, 8) + little_endian(2, 4) + little_endian('A', 2) +
        (is_sparse ? rows + bits(dimension) + columns + bits(dimension) + values + bits(0) : values);
    return saved;
  }
  saved.contents = is_sparse
                       ? mat_array(5, dimension, "A",
                                   mat_element(5, rows) + mat_element(5, columns) + mat_element(9, values))
                       : mat_array(6, dimension, "A", mat_element(9, values));
  if (source.one_in(3)) saved.contents = mat_array(1, 1, "c", saved.contents);
  if (source.one_in(3))
    saved.contents = mat_array(
        2, 1, "s",
        mat_element(5, little_endian(2, 4)) + mat_element(1, little_endian('f', 2)) + saved.contents);
  return saved;
}

}  // namespace

void check_workbook_reader(Trial& trial) { check_saved(trial, draw_workbook, workbook_of); }

void check_mat_reader(Trial& trial) {
  const int form = trial.source.below(3);
  check_saved(
      trial, [&](Source& source) { return draw_mat_array(source, form == 2); },
      [&](const std::string& array) { return form == 2 ? array : mat_file_of(array, form == 1); });
}

}  // namespace perron::fuzz
