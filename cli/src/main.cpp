#include <gmp.h>

#include <cfenv>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <new>
#include <stdexcept>

#include "arguments.hpp"

namespace {

using perron::cli::Exit;

int fail(const char* message) {
  std::fprintf(stderr, "perron: %s\n", message);
  return static_cast<int>(Exit::error);
}

int out_of_memory() { return fail("out of memory"); }

/// GMP cannot recover from a failed allocation, and would abort.
void* or_exit(void* memory) {
  if (memory == nullptr) std::_Exit(out_of_memory());
  return memory;
}

void prepare_process() {
  // Linking with -ffast-math makes the process start with subnormal numbers switched off.
  std::fesetenv(FE_DFL_ENV);
  // A closed pipe or a file size limit then fails the write, which is reported.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  mp_set_memory_functions(
      [](std::size_t size) { return or_exit(std::malloc(size)); },
      [](void* memory, std::size_t, std::size_t size) { return or_exit(std::realloc(memory, size)); },
      nullptr);
}

}  // namespace

int main(int count, char** words) {
  prepare_process();
  try {
    const auto arguments = perron::cli::parse_command_line(count, words);
    return static_cast<int>(arguments ? arguments->command(*arguments) : Exit::done);
  } catch (const std::bad_alloc&) {
    return out_of_memory();
  } catch (const std::length_error&) {
    return out_of_memory();
  } catch (const std::exception& error) {
    return fail(error.what());
  }
}
