// One reader for each kind of file, and the signs by which detect.cpp knows each.
#pragma once

#include "contents.hpp"
#include "source.hpp"

namespace perron::io {

class Zip;

/// Finds the kind of file, and reads it as that.
Contents read_contents(Source source, const ReadOptions& options);

/// Unlike the readers, it also shapes them.
Contents take_contents(const Source& source, const NamedMatrix& given, const ReadOptions& options);

/// A family file, or nested lists of numbers.
Contents read_json(const Source& source, const ReadOptions& options);
/// Cells between delimiters: a matrix, several, a long table or an edge list.
Contents read_delimited(const Source& source, const ReadOptions& options);
Table read_matrix_market(const Source& source, const ReadOptions& options);
/// Nothing unless the text is a line "d d" and then one number a line, column by column.
std::optional<Table> read_bannerless_array(const Source& source, const ReadOptions& options);
Table read_octave_text(const Source& source, const ReadOptions& options);
Table read_matlab_display(const Source& source, const ReadOptions& options);
/// A matrix as MATLAB or Python writes it in code, or as NumPy prints it.
Contents read_pasted(const Source& source, const ReadOptions& options);
Contents read_pajek(const Source& source, const ReadOptions& options);
Contents read_gml(const Source& source, const ReadOptions& options);
Contents read_graphml(const Source& source, const ReadOptions& options);
Contents read_npy(const Source& source, const ReadOptions& options);
Contents read_npz(const Source& source, const Zip& zip, const ReadOptions& options);
Contents read_workbook(const Source& source, const Zip& zip, const ReadOptions& options);
Contents read_mat_file(const Source& source, const ReadOptions& options);

bool is_matrix_market(std::string_view text);
bool is_octave_text(std::string_view text);
bool is_matlab_display(std::string_view text);
bool is_pasted(std::string_view text);
bool is_pajek(std::string_view text);
bool is_gml(std::string_view text);
bool is_mat_file(const Source& source);

/// Each refuses, by name and with the way to convert it, a format that Perron knows and does not read.
void refuse_foreign_bytes(const Source& source);
void refuse_foreign_text(const Source& source);
void refuse_pasted_among_text(const Source& source);
void refuse_foreign_archive(const Source& source, const Zip& zip);

/// Which of the named matrices in one file is to be read.
std::size_t chosen_variable(const Source& source, std::span<const std::string> names,
                            const ReadOptions& options);
/// The format that --format names, or else the extension.
std::optional<Format> named_format(const Source& source, const ReadOptions& options);
/// In lower case, without the dot, and before any ".gz".
std::string extension_of(const Source& source);

}  // namespace perron::io
