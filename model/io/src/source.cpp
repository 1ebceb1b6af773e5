#include "source.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <system_error>

#include <zlib.h>

#include "perron/model/array_builder.hpp"
#include "perron/model/error.hpp"

namespace perron::io {
namespace {

constexpr std::size_t read_block = 1 << 16;

[[noreturn]] void refuse_unreadable(const std::string& name) {
  const int error = errno;
  throw InputError(name + ": cannot be read: " + std::generic_category().message(error));
}

Array<char> read_to_end(int descriptor, const std::string& name) {
  ArrayBuilder<char> bytes;
  for (;;) {
    const std::size_t size = bytes.size();
    const ssize_t count = ::read(descriptor, bytes.extend(read_block), read_block);
    if (count < 0 && errno != EINTR) refuse_unreadable(name);
    bytes.resize(size + std::max<ssize_t>(count, 0));
    if (count == 0) return std::move(bytes).finish();
  }
}

}  // namespace

Source::Source(std::string name, const Array<char>& bytes)
    : name_(std::move(name)),
      bytes_(bytes.data(), bytes.size()),
      owner_(std::make_shared<Array<char>>(bytes)) {}

Source Source::open(const std::string& path) {
  if (path == "-") return {"standard input", read_to_end(STDIN_FILENO, "standard input")};
  const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) refuse_unreadable(path);
  const std::unique_ptr<const int, void (*)(const int*)> closer(&descriptor,
                                                                [](const int* d) { ::close(*d); });
  struct stat status {};
  if (::fstat(descriptor, &status) != 0) refuse_unreadable(path);
  const auto size = static_cast<std::size_t>(status.st_size);
  void* address = S_ISREG(status.st_mode) && size > read_block
                      ? ::mmap(nullptr, size, PROT_READ, MAP_PRIVATE, descriptor, 0)
                      : MAP_FAILED;
  if (address == MAP_FAILED) return {path, read_to_end(descriptor, path)};
  Source source(path, std::string_view(static_cast<const char*>(address), size));
  source.owner_ = std::shared_ptr<void>(address, [size](void* mapping) { ::munmap(mapping, size); });
  source.mapped_ = true;
  return source;
}

Source Source::part(std::string_view bytes) const {
  Source source = *this;
  source.bytes_ = bytes;
  return source;
}

void Source::release(const char* first, const char* last) const {
  if (!mapped_) return;
  const std::size_t into_page = reinterpret_cast<std::uintptr_t>(first) % ::sysconf(_SC_PAGESIZE);
  ::madvise(const_cast<char*>(first - into_page), last - first + into_page, MADV_DONTNEED);
}

std::size_t Source::line_at(const char* position) const {
  std::size_t line = 1;
  for (const char* at = first_line_; at < position; ++at) {
    if (*at == '\n' || (*at == '\r' && (at + 1 == end() || at[1] != '\n'))) ++line;
  }
  return line;
}

void Source::refuse(const std::string& cause) const { throw InputError(about(name_, cause)); }

void Source::refuse_at(const char* position, const std::string& cause, const std::string& detail) const {
  refuse("line " + std::to_string(line_at(position)) + (detail.empty() ? "" : ", " + detail) + ": " + cause);
}

Source decompressed(Source source) {
  std::string_view rest = source.bytes();
  if (!rest.starts_with("\x1f\x8b")) return source;
  z_stream stream{};
  constexpr int gzip_window = 16 + MAX_WBITS;
  if (inflateInit2(&stream, gzip_window) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, inflateEnd);
  ArrayBuilder<char> bytes;
  for (int status = Z_OK; status != Z_STREAM_END || rest.starts_with("\x1f\x8b");) {
    if (status == Z_STREAM_END) inflateReset(&stream);
    const std::size_t given = std::min(rest.size(), read_block);
    stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(rest.data()));
    stream.avail_in = given;
    stream.next_out = reinterpret_cast<Bytef*>(bytes.extend(read_block));
    stream.avail_out = read_block;
    status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END) source.refuse("the gzip data are damaged or cut short");
    bytes.resize(std::min(bytes.size(), bytes.size() - stream.avail_out));
    rest.remove_prefix(given - stream.avail_in);
  }
  if (rest.find_first_not_of('\0') != std::string_view::npos)
    source.refuse("other data follow the gzip data");
  return {source.name(), std::move(bytes).finish()};
}

}  // namespace perron::io
