// Zip archives, which .npz files and workbooks are. Errors have no file name.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "source.hpp"

struct zip;
struct zip_file;

namespace perron::io {

class Zip {
 public:
  explicit Zip(const Source& source);

  const std::vector<std::string>& names() const { return names_; }
  bool has(const std::string& name) const;
  /// The cause to give if two members go by one name.
  static std::string repeated(std::string_view name);

 private:
  friend class ZipMember;
  std::uint64_t bytes_;
  std::unique_ptr<zip, void (*)(zip*)> zip_;
  std::vector<std::string> names_;
};

/// One member, read once from its start. `called` stands for it in messages.
class ZipMember {
 public:
  ZipMember(const Zip& zip, const std::string& name, std::string called);

  /// As the archive states them, within what its own size allows.
  std::uint64_t size() const { return size_; }
  std::uint64_t packed_size() const { return packed_size_; }

  /// Fills fewer bytes than asked only at the end.
  std::size_t read(std::span<char> bytes);
  /// Tests the checksum too.
  void expect_end();
  [[noreturn]] void refuse_damaged() const;

 private:
  std::string called_;
  std::unique_ptr<zip_file, int (*)(zip_file*)> file_;
  std::uint64_t size_ = 0;
  std::uint64_t packed_size_ = 0;
};

}  // namespace perron::io
