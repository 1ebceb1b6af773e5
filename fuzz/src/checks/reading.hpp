// What the checks of all readers share.
#pragma once

#include "checks/checks.hpp"
#include "perron/io/read.hpp"

namespace perron::fuzz {

/// Reads contents under a file name that begins with "input.", and makes an exhibit of them.
io::FamilyInput read_shown(Trial& trial, const std::string& file, const std::string& contents,
                           const io::ReadOptions& options);
/// The reader must refuse the file by its name, or read something that survives a round trip.
void read_anything(Trial& trial, const std::string& file, const std::string& contents,
                   const io::ReadOptions& options);
io::ReadOptions draw_read_options(Source& source);
/// All the numbers of a family, whatever its storage.
std::vector<Rows> numbers_in(const Family& family);

/// Some file's contents, and the rows that it must give with these options.
struct Saved {
  std::string file;
  std::string contents;
  io::ReadOptions options{.threads = 1};
  Rows rows;
};

/// Reads the file as it is, or damaged, or with arbitrary bytes after its beginning. `pack` makes the file of
/// such contents, if they are only a part of it.
void check_saved(Trial& trial, const std::function<Saved(Source&)>& draw,
                 const std::function<std::string(const std::string&)>& pack = nullptr);

/// Small whole numbers and hundredths, a third of them zero.
Rows draw_decimals(Source& source, int rows, int columns);
/// One of those numbers.
std::string decimal_text(const Rational& number, char mark = '.');

}  // namespace perron::fuzz
