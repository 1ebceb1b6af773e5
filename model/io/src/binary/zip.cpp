#include "binary/zip.hpp"

#include <zip.h>

#include <algorithm>
#include <set>

#include "words.hpp"

namespace perron::io {

Zip::Zip(const Source& source) : bytes_(source.bytes().size()), zip_(nullptr, zip_discard) {
  zip_error_t error;
  zip_error_init(&error);
  zip_source_t* bytes = zip_source_buffer_create(source.begin(), bytes_, 0, &error);
  if (bytes == nullptr) throw std::bad_alloc();
  zip_.reset(zip_open_from_source(bytes, ZIP_RDONLY, &error));
  zip_error_fini(&error);
  if (!zip_) {
    zip_source_free(bytes);
    throw InputError("the zip archive is damaged or cut short");
  }
  std::set<std::string> seen;
  for (zip_int64_t index = 0; index < zip_get_num_entries(zip_.get(), 0); ++index) {
    const char* name = zip_get_name(zip_.get(), index, 0);
    names_.emplace_back(name == nullptr ? "" : name);
    // Python would take the last of two members, and libzip the first.
    if (!seen.insert(names_.back()).second) throw InputError(repeated(names_.back()));
  }
}

bool Zip::has(const std::string& name) const { return zip_name_locate(zip_.get(), name.c_str(), 0) >= 0; }

std::string Zip::repeated(std::string_view name) {
  return "the zip archive has two members named " + in_quotes(name) +
         ", and programs differ on which counts; save it anew";
}

ZipMember::ZipMember(const Zip& zip, const std::string& name, std::string called)
    : called_(std::move(called)), file_(nullptr, zip_fclose) {
  zip_stat_t status;
  if (zip_stat(zip.zip_.get(), name.c_str(), 0, &status) != 0) throw InputError(called_ + " is missing");
  size_ = status.size;
  packed_size_ = std::min<std::uint64_t>(status.comp_size, zip.bytes_);
  if (size_ > zip.bytes_ * (status.comp_method == ZIP_CM_STORE ? 1 : best_compression))
    throw InputError(called_ + " promises more than the file holds");
  file_.reset(zip_fopen(zip.zip_.get(), name.c_str(), 0));
  if (!file_) throw InputError(called_ + " cannot be read: " + zip_strerror(zip.zip_.get()));
}

std::size_t ZipMember::read(std::span<char> bytes) {
  const zip_int64_t count = zip_fread(file_.get(), bytes.data(), bytes.size());
  if (count < 0) throw InputError(called_ + " is damaged: " + zip_file_strerror(file_.get()));
  return count;
}

void ZipMember::expect_end() {
  char more = 0;
  if (zip_fread(file_.get(), &more, 1) != 0) refuse_damaged();
}

void ZipMember::refuse_damaged() const {
  throw InputError(called_ + " is damaged: its length or its checksum is wrong");
}

}  // namespace perron::io
