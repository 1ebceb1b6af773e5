#include "binary/archive.hpp"

#include <algorithm>
#include <set>

#include "words.hpp"

namespace perron::io {

Archive::Archive(const Source& source, const Zip& zip) : source_(source), zip_(zip) {
  const std::set<std::string_view> members(zip.names().begin(), zip.names().end());
  for (const std::string& name : zip.names()) {
    if (!name.ends_with(".npy")) continue;
    names_.push_back(name.substr(0, name.size() - 4));
    // NumPy would take the member without an extension.
    if (members.contains(names_.back())) throw InputError(Zip::repeated(names_.back()));
  }
  if (names_.empty()) throw InputError("is a zip archive with no NumPy array in it; unpack it first");
}

bool Archive::has(std::string_view name) const { return std::ranges::find(names_, name) != names_.end(); }

ArchivedArray::ArchivedArray(const Archive& archive, const std::string& name)
    : source_(archive.source_),
      name_("the array " + in_quotes(name)),
      member_(archive.zip_, name + ".npy", name_) {
  try {
    header_ = read_npy_header([&](std::size_t count) { return next_bytes(count); }, member_.size());
  } catch (const InputError& error) {
    throw InputError(name + ".npy: " + error.what());
  }
  left_ = header_.count;
}

std::string_view ArchivedArray::next_bytes(std::size_t count) {
  bytes_.resize(std::max<std::size_t>(count, 1));
  const std::size_t read = member_.read({bytes_.data(), count});
  unreleased_ += count;
  if (unreleased_ > 1 << 21) {
    source_.release(source_.begin(), source_.end());
    unreleased_ = 0;
  }
  return {bytes_.data(), read};
}

const char* ArchivedArray::next_elements(Count count) {
  left_ -= count;
  const std::size_t size = count * header_.type.size;
  if (next_bytes(size).size() != size) member_.refuse_damaged();
  if (left_ == 0) member_.expect_end();
  return bytes_.data();
}

void ArchivedArray::finish() {
  constexpr Count block = 1 << 15;
  while (left_ > 0) next_elements(std::min(left_, block));
}

ElementStream ArchivedArray::stream() {
  return [this](Count /*first*/, Count count) { return next_elements(count); };
}

std::span<const Count> ArchivedArray::next_integers(Count most) {
  if (header_.type.kind != 'i' && header_.type.kind != 'u')
    throw InputError(name_ + " does not hold integers");
  integers_.resize(std::min(most, left_));
  convert_integers(header_.type, next_elements(std::ssize(integers_)), integers_);
  return integers_;
}

}  // namespace perron::io
