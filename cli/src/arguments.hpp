// What the command line says. Each command reads the part that concerns it.
#pragma once

#include "perron/perron.hpp"

namespace perron::cli {

enum class Exit { done = 0, rejected = 1, error = 2, stopped = 3 };

struct Arguments {
  Exit (*command)(const Arguments&) = nullptr;

  std::vector<std::string> files;
  io::ReadOptions reading;
  std::optional<std::string> births;
  std::optional<std::string> cost;
  std::optional<std::string> efficacy;
  std::optional<std::string> max_coverage;
  std::optional<std::string> degrees;
  std::optional<std::string> degrees_file;
  GenerateOptions random;

  Question question;
  AllocationQuestion allocation;  ///< Without the groups' values, which may need reading.
  std::optional<Number> radius;
  Options options;
  oracle::CertifyOptions certifying;

  bool json = false;
  std::optional<std::string> certificate;
  std::optional<std::string> matrix;
  std::optional<std::string> report;
  std::optional<std::string> output;
  std::optional<io::Format> output_format;
};

/// Empty once --help or --version has been answered. Throws InputError for wrong usage.
std::optional<Arguments> parse_command_line(int count, const char* const* words);

}  // namespace perron::cli
