// The standard streams, Ctrl-C and the progress line.
#pragma once

#include <atomic>
#include <condition_variable>
#include <cstdio>
#include <mutex>
#include <string>
#include <string_view>
#include <thread>

namespace perron::cli {

/// Writes and flushes. Throws io::OutputError if that fails.
void print(std::FILE* stream, std::string_view text);
void warn(std::string_view message);

/// From now on Ctrl-C only sets interrupted(), unless it is pressed again a second or more later.
void catch_interrupts();
const std::atomic<bool>& interrupted();

/// One line on standard error that says what a long run is doing. It exists only on a terminal.
class ProgressLine {
 public:
  explicit ProgressLine(bool wanted);
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { close(); }

  bool is_open() const { return painter_.joinable(); }
  void show(std::string text);
  /// Erases the line for good.
  void close();

 private:
  void paint();

  std::mutex mutex_;
  std::condition_variable closing_;
  bool closed_ = false;
  std::string text_;
  std::thread painter_;
};

}  // namespace perron::cli
