#include "perron/io/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <filesystem>
#include <random>
#include <system_error>
#include <utility>

namespace perron::io {
namespace {

namespace fs = std::filesystem;

/// The path at the end of any symbolic links, even if nothing is there yet.
fs::path link_target(fs::path path) {
  constexpr int most_links = 40;
  std::error_code error;
  for (int links = 0; links < most_links && fs::is_symlink(path, error); ++links) {
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  const fs::path whole = fs::weakly_canonical(fs::absolute(path, error), error);
  return error ? path : whole;
}

bool is_same_node(const struct stat& first, const struct stat& second) {
  return first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

}  // namespace

class OutputFile::State : public std::streambuf {
 public:
  State() : stream_(this) {
    setp(buffer_.begin(), buffer_.end());
    stream_.exceptions(std::ios::badbit);
  }
  State(const State&) = delete;
  State& operator=(const State&) = delete;
  ~State() override {
    if (descriptor_ >= 0) ::close(descriptor_);
    if (!temporary_.empty()) ::unlink(temporary_.c_str());
  }

  void open(const std::string& path, std::span<const std::string> inputs) {
    const bool standard = path == "-" || path == "/dev/stdout";
    name_ = standard ? "standard output" : path;
    struct stat status {};
    const bool exists = (standard ? ::fstat(STDOUT_FILENO, &status) : ::stat(path.c_str(), &status)) == 0;
    if (!exists && (errno != ENOENT || path.empty())) fail();
    for (const std::string& input : inputs) {
      struct stat other {};
      const bool found = (input == "-" ? ::fstat(STDIN_FILENO, &other) : ::stat(input.c_str(), &other)) == 0;
      if (exists && found && S_ISREG(status.st_mode) && is_same_node(status, other)) {
        throw OutputError(name_ + ": is also an input, and will not be replaced; name another file");
      }
    }
    if (standard) {
      descriptor_ = ::fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    } else if (exists &&
               (!S_ISREG(status.st_mode) || path == "/dev/stderr" || path.starts_with("/dev/fd/"))) {
      descriptor_ = ::open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
    } else {
      if (exists && ::access(path.c_str(), W_OK) != 0) fail();
      open_beside(link_target(path));
      if (exists && ::fchmod(descriptor_, status.st_mode & 0777) != 0 && errno != EPERM) fail();
    }
    if (descriptor_ < 0) fail();
  }

  std::ostream& stream() { return stream_; }

  void commit() {
    if (stream_.bad()) throw OutputError(name_ + ": cannot be written: an earlier write failed");
    if (descriptor_ < 0) return;
    sync();
    if (!target_.empty()) {
      if (::fsync(descriptor_) != 0 && errno != EINVAL) fail();
      if (temporary_.empty()) {
        const std::string name = temporary_name();
        if (::linkat(AT_FDCWD, own_link().c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) != 0) fail();
        temporary_ = name;
      }
    }
    if (::close(std::exchange(descriptor_, -1)) != 0) fail();
    if (!target_.empty() && ::rename(temporary_.c_str(), target_.c_str()) != 0) fail();
    temporary_.clear();
  }

 private:
  [[noreturn]] void fail() const {
    const int error = errno;
    throw OutputError(name_ + ": cannot be written: " + std::generic_category().message(error));
  }

  std::string own_link() const { return "/proc/self/fd/" + std::to_string(descriptor_); }
  std::string temporary_name() const {
    std::random_device random;
    return target_.parent_path() / (".perron-" + std::to_string(random()) + "-" + std::to_string(random()));
  }

  /// Where the system allows it the file has no name until it is whole, so even a killed process leaves
  /// nothing.
  void open_beside(const fs::path& target) {
    target_ = target;
#ifdef O_TMPFILE
    descriptor_ = ::open(target.parent_path().c_str(), O_WRONLY | O_TMPFILE | O_CLOEXEC, 0666);
    if (descriptor_ >= 0 && ::access(own_link().c_str(), F_OK) == 0) return;
    if (descriptor_ >= 0) ::close(std::exchange(descriptor_, -1));
#endif
    const std::string name = temporary_name();
    descriptor_ = ::open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor_ < 0) fail();
    temporary_ = name;
  }

  void write_all(const char* bytes, std::streamsize count) const {
    while (count > 0) {
      const ssize_t written = ::write(descriptor_, bytes, count);
      if (written < 0 && errno == EINTR) continue;
      if (written < 0) fail();
      bytes += written;
      count -= written;
    }
  }

  int sync() override {
    write_all(pbase(), pptr() - pbase());
    setp(buffer_.begin(), buffer_.end());
    return 0;
  }
  int_type overflow(int_type next) override {
    sync();
    return next == traits_type::eof() ? 0 : sputc(traits_type::to_char_type(next));
  }
  std::streamsize xsputn(const char* bytes, std::streamsize count) override {
    if (count < std::ssize(buffer_)) return std::streambuf::xsputn(bytes, count);
    sync();
    write_all(bytes, count);
    return count;
  }

  std::string name_;
  fs::path target_;  ///< Empty for what is written directly.
  std::string temporary_;
  int descriptor_ = -1;
  std::array<char, 1 << 16> buffer_{};
  std::ostream stream_;
};

OutputFile::OutputFile(const std::string& path, std::span<const std::string> inputs)
    : state_(std::make_unique<State>()) {
  state_->open(path, inputs);
}
OutputFile::OutputFile(OutputFile&& other) noexcept = default;
OutputFile& OutputFile::operator=(OutputFile&& other) noexcept = default;
OutputFile::~OutputFile() = default;

std::ostream& OutputFile::stream() { return state_->stream(); }
void OutputFile::commit() { state_->commit(); }

bool same_file(const std::string& first, const std::string& second) {
  const auto resolved = [](const std::string& path) { return path == "-" ? "/dev/stdout" : path; };
  struct stat one {};
  struct stat other {};
  if (::stat(resolved(first).c_str(), &one) == 0 && ::stat(resolved(second).c_str(), &other) == 0)
    return is_same_node(one, other);
  return link_target(resolved(first)) == link_target(resolved(second));
}

}  // namespace perron::io
