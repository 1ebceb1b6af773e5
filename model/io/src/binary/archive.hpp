// The arrays in an .npz file, which is a zip archive. Errors have no file name.
#pragma once

#include "binary/npy_header.hpp"
#include "binary/zip.hpp"

namespace perron::io {

class Archive {
 public:
  Archive(const Source& source, const Zip& zip);
  /// The arrays' names, without ".npy".
  const std::vector<std::string>& names() const { return names_; }
  bool has(std::string_view name) const;

 private:
  friend class ArchivedArray;
  const Source& source_;
  const Zip& zip_;
  std::vector<std::string> names_;
};

/// One array, read once from its start. Its checksum is tested as the last element is read.
class ArchivedArray {
 public:
  ArchivedArray(const Archive& archive, const std::string& name);

  const NpyHeader& header() const { return header_; }
  /// The bytes of the next elements, valid until the next call.
  const char* next_elements(Count count);
  ElementStream stream();
  /// The next elements, which must be integers; fewer than `most` only at the end.
  std::span<const Count> next_integers(Count most);
  /// Passes over what is left, so that the checksum is tested.
  void finish();

 private:
  std::string_view next_bytes(std::size_t count);

  const Source& source_;
  std::string name_;
  ZipMember member_;
  NpyHeader header_;
  Count left_ = 0;
  std::size_t unreleased_ = 0;
  std::vector<char> bytes_;
  std::vector<Count> integers_;
};

}  // namespace perron::io
