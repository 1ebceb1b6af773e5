// The only file that includes CLI11, which is slow to compile.
#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <span>

#include "commands/commands.hpp"
#include "help.hpp"
#include "terminal.hpp"

namespace perron::cli {
namespace {

/// CLI11 finds a meaning in operands such as "[x]", "++" and "-a.csv", but none once they begin with this.
constexpr char operand_mark = ' ';

std::string unmarked(const std::string& operand) {
  return operand.substr(operand[0] == operand_mark ? 1 : 0);
}

/// The words after the program's name, last first as CLI11 wants them, with each operand marked. An empty
/// value is refused: CLI11 would take the next word for it, and so write to an input after "--output=".
std::vector<std::string> guarded_words(const CLI::App& program, std::span<const char* const> given) {
  std::vector<std::string> words;
  const CLI::App* command = nullptr;
  bool options_ended = false;
  for (auto next = given.begin(); next != given.end();) {
    const std::string word = *next++;
    if (command == nullptr) {
      const auto named =
          program.get_subcommands([&](const CLI::App* each) { return each->check_name(word); });
      if (!named.empty()) command = named.front();
      words.push_back(word);
    } else if (word.empty()) {
      throw InputError("an argument is empty");
    } else if (options_ended || word == "-" || word[0] != '-') {
      words.push_back(operand_mark + word);
    } else if (word == "--") {
      options_ended = true;
    } else {
      words.push_back(word);
      const std::size_t equals = word.find('=');
      const CLI::Option* option = command->get_option_no_throw(word);
      const bool value_follows =
          option != nullptr && option->get_items_expected_min() > 0 && next != given.end();
      if (value_follows) words.emplace_back(*next++);
      if (words.back().empty() || equals == word.size() - 1)
        throw InputError(word.substr(0, equals) + ": the value is empty");
    }
  }
  std::ranges::reverse(words);
  return words;
}

/// Adds one command, and then its options by groups.
class CommandBuilder {
 public:
  CommandBuilder(CLI::App& program, Arguments& arguments, Exit (*run)(const Arguments&), const char* word,
                 const char* job, const char* examples)
      : command_(*program.add_subcommand(word, job)), into_(arguments) {
    command_.footer(examples);
    command_.callback([&arguments, run] { arguments.command = run; });
  }

  void files(const char* word, const char* meaning, int least, int most);
  void sense(bool required);
  void degrees();
  void target();
  void births();
  void groups();
  /// After solver() and reading(), some of whose options do not apply.
  void allocating();
  void solver();
  void reading();
  void checking();
  void generating();
  void exporting();

 private:
  using Text = const std::string&;

  CLI::Option* option(const std::string& names, const char* value, const char* meaning,
                      const std::function<void(Text)>& store) {
    const auto callback = [word = names.substr(names.rfind(',') + 1), store](const CLI::results_t& texts) {
      try {
        for (const std::string& text : texts) store(word[0] == '-' ? text : unmarked(text));
      } catch (const InputError& error) {
        throw InputError(word + ": " + error.what());
      }
      return true;
    };
    return command_.add_option(names, CLI::callback_t(callback), meaning)->type_name(value)->group(group_);
  }
  /// An option that the front door knows by its last name.
  template <class Struct>
  CLI::Option* setting(Struct& into, const std::string& names, const char* value, const char* meaning) {
    return option(names, value, meaning, [&into, name = names.substr(names.rfind("--") + 2)](Text text) {
      set_option(into, name, text);
    });
  }
  CLI::Option* flag(const char* word, const char* meaning, const std::function<void()>& store) {
    return command_.add_flag_callback(word, store, meaning)->group(group_);
  }
  template <class Struct>
  CLI::Option* flag(Struct& into, const char* word, const char* meaning) {
    return flag(word, meaning, [&into, word] { set_option(into, word + 2, "true"); });
  }
  void json();
  void norm();
  void listing();
  void output(const char* meaning);
  void threads();

  CLI::App& command_;
  Arguments& into_;
  std::string group_ = "Options";
};

void CommandBuilder::files(const char* word, const char* meaning, int least, int most) {
  const auto store = [&files = into_.files](const CLI::results_t& texts) {
    std::ranges::transform(texts, std::back_inserter(files), unmarked);
    return true;
  };
  command_.add_option(word, CLI::callback_t(store), meaning)
      ->expected(1, most)
      ->allow_extra_args(most != 1)
      ->required(least > 0);
}

void CommandBuilder::sense(bool required) {
  Question& into = into_.question;
  CLI::Option* largest = flag("--max", "the largest spectral radius", [&into] { into.sense = Sense::max; });
  flag("--min", "the smallest spectral radius", [&into] { into.sense = Sense::min; })->excludes(largest);
  if (!required) return;
  command_.parse_complete_callback([&into] {
    if (!into.sense) throw CLI::RequiredError("--max or --min");
  });
}

void CommandBuilder::degrees() {
  Arguments& into = into_;
  CLI::Option* listed = option("--degrees", "N,N,...", "the number of ones in each row",
                               [&into](Text text) { into.degrees = text; });
  option("--degrees-file", "F", "the same, from a file", [&into](Text text) {
    into.degrees_file = text;
  })->excludes(listed);
  flag(into.question, "--no-loops", "keep the diagonal zero");
}

void CommandBuilder::norm() {
  setting(into_.question, "--norm", "inf|1",
          "measure distance by the largest row sum (default) or column sum");
}

void CommandBuilder::target() {
  setting(into_.question, "--target", "R",
          "the spectral radius to reach (default 1, or 0 with --continuous)");
  norm();
}

void CommandBuilder::births() {
  option("--births", "F", "the births, for R0; the matrix then holds the other transitions",
         [&into = into_](Text text) { into.births = text; });
}

void CommandBuilder::groups() {
  Arguments& into = into_;
  group_ = "Allocation (C, E and M are one number, one for each group with commas between, or a file)";
  option("--cost", "C", "the cost of covering each whole group, such as its population",
         [&into](Text text) { into.cost = text; });
  option("--efficacy", "E", "the share of its row that covering a whole group removes (default 1)",
         [&into](Text text) { into.efficacy = text; });
  option("--max-coverage", "M", "the largest share of each group that can be covered (default 1)",
         [&into](Text text) { into.max_coverage = text; });
  setting(into.allocation, "--budget", "B", "the least radius at a cost of at most B");
  if (command_.get_option_no_throw("--target") == nullptr)
    setting(into.allocation, "--target", "R", "the least cost for a radius of at most R");
  setting(into.allocation, "--frontier", "K", "the least radius at K budgets, from nothing to everything");
  flag(into.allocation, "--reciprocal",
       "first make a contact matrix reciprocal, with the costs as populations");
  setting(into.allocation, "--r0", "R", "first scale the matrix to the radius R");
}

void CommandBuilder::allocating() {
  command_.get_option("--cost")->required();
  for (const char* word : {"--method", "--start", "--accuracy"})
    command_.remove_option(command_.get_option(word));
  // These stay, unlisted, so that the refusal can say why.
  for (const char* word : {"--exact", "--continuous"}) command_.get_option(word)->group("");
  command_.get_option("--output")->description("write the covered matrix; the extension picks the format");
  command_.get_option("--max-iterations")->description("stop after K boxes of the search");
  const CLI::Option* tolerance =
      command_.get_option("--tolerance")
          ->description("relative width at which the bounds have met (default 1e-6)");
  command_.parse_complete_callback([&into = into_.options, tolerance] {
    if (tolerance->count() == 0) into.tolerance = allocation_tolerance;
  });
}

void CommandBuilder::json() {
  flag("--json", "print one JSON object", [&into = into_] { into.json = true; });
}

void CommandBuilder::output(const char* meaning) {
  Arguments& into = into_;
  option("-o,--output", "F", meaning, [&into](Text text) { into.output = text; });
  option("--output-format", "NAME",
         "csv, tsv, txt, mtx, npy, npz, json, edges or dot, whatever the extension", [&into](Text text) {
           into.output_format = io::format_named(text);
           if (!into.output_format) throw InputError("no format is named '" + text + "'");
         });
  json();
}

void CommandBuilder::threads() {
  option("--threads", "P", "use at most P threads (default: all cores)", [&into = into_](Text text) {
    set_option(into.options, "threads", text);
    into.reading.threads = into.options.threads;
  });
}

void CommandBuilder::solver() {
  Options& into = into_.options;
  group_ = "Results";
  output("write the matrix found; the extension picks the format");
  CLI::Option* certificate = option("--certificate", "C", "write a certificate that has passed the checker",
                                    [&path = into_.certificate](Text text) { path = text; });
  setting(into_.certifying, "--prove", "NAME",
          "try for nothing stronger than bounds, optimal-choice or exact-value (default)")
      ->needs(certificate);
  option("--report", "R", "write one HTML page with the answer in pictures",
         [&path = into_.report](Text text) { path = text; });
  flag(into, "--trace", "show each iteration");

  group_ = "Solver";
  flag(into, "--exact", "use exact arithmetic (small problems)");
  setting(into, "--method", "NAME", "greedy (default), simplex or simplex-pivot");
  setting(into, "--start", "auto|first", "'first' begins with each set's first row");
  setting(into, "--tolerance", "T", "relative width at which the bounds have met (default 1e-10)");
  setting(into, "--accuracy", "entries|norm",
          "each entry of the eigenvector to its own digits (default), or only beside the largest");
  setting(into, "--max-iterations", "K", "stop after K eigenvectors");
  setting(into, "--time-limit", "S", "stop after S seconds of solving");
  threads();
}

void CommandBuilder::reading() {
  io::ReadOptions& into = into_.reading;
  group_ = "Reading";
  flag("--continuous", "continuous time: the diagonal may be negative, and the leading eigenvalue counts",
       [&all = into_] { all.reading.continuous = all.options.continuous = all.question.continuous = true; });
  flag(into, "--columns", "the columns are chosen independently, not the rows");
  setting(into, "--set-size", "N", "the file is a stack of sets of N rows each");
  setting(into, "--matrices", "N", "the file is a stack of N whole matrices");
  setting(into, "--format", "NAME",
          "csv, tsv, txt, mtx, npy, npz, json or edges, whatever the file looks like");
  setting(into, "--encoding", "NAME", "the text's encoding, such as cp1251");
  setting(into, "--delimiter", "C", "one character, 'tab' or 'space'");
  setting(into, "--decimal", "C", "the decimal mark: '.' or ','");
  setting(into, "--skip", "N", "pass over the first N lines");
  setting(into, "--header", "N", "N rows name the columns");
  setting(into, "--labels", "N", "N columns name the rows");
  flag(into, "--empty-as-zero", "an empty cell is 0");
  flag(into, "--ignore-labels", "match rows and columns by position");
  setting(into, "--variable", "NAME", "which of several matrices in one file");
  setting(into, "--sheet", "NAME", "which sheet of a workbook");
  listing();
}

void CommandBuilder::listing() {
  io::ReadOptions& into = into_.reading;
  group_ = "Long tables and edge lists (a column C goes by its name, or its position from 1)";
  setting(into, "--from", "C", "the column that names each entry's row");
  setting(into, "--to", "C", "the column that names each entry's column");
  setting(into, "--value", "C", "the column, or a graph's attribute, that holds the entries");
  flag(into, "--unweighted", "every line or edge counts 1");
  setting(into, "--where", "C=V", "keep only these lines; may be repeated")
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  setting(into, "--by", "C", "lines with the same row and the same C make one candidate for that row");
  CLI::Option* directed = flag(into, "--directed", "each line is one entry");
  flag(into, "--undirected", "each line is an entry and its mirror image")->excludes(directed);
  setting(into, "--repeats", "add|once", "lines for the same entry add up, or count once");
}

void CommandBuilder::checking() {
  Arguments& into = into_;
  option("--certificate", "C", "the certificate to judge", [&into](Text text) {
    into.certificate = text;
  })->required();
  option("--matrix", "M", "insist that M, as --output wrote it, is the chosen matrix",
         [&into](Text text) { into.matrix = text; });
  setting(into.question, "--problem", "NAME",
          "insist on radius, graph, stabilize, destabilize, analyze or allocate");
  json();
  threads();
}

void CommandBuilder::generating() {
  GenerateOptions& into = into_.random;
  option("KIND", "", "positive, sparse, thin, polytope, degrees, positive-matrix or sparse-matrix",
         [&into](Text text) { set_option(into, "kind", text); })
      ->required();
  setting(into, "-d,--dimension", "D", "the dimension")->required();
  setting(into, "-N,--set-size", "N", "rows in a set, or constraints of a polytope (default 10)");
  setting(into, "--density", "A[,B]", "sparse kinds: the range of a set's density (default 0.09,0.15)");
  setting(into, "--entries", "K", "thin: entries in a row (default 5)");
  setting(into, "--min-degree", "K", "degrees: the least (default 1)");
  setting(into, "--max-degree", "K", "degrees: the greatest (default D)");
  setting(into, "--seed", "S", "the same seed gives the same numbers (default 0)");
  output("write to F, not to standard output; the extension picks the format");
}

void CommandBuilder::exporting() {
  option("--radius", "R", "write the non-negative matrices within R of the one given",
         [&into = into_](Text text) {
           into.radius = Number::parse(text);
           if (into.radius->value() < 0) throw InputError(text + " is negative");
         });
  norm();
  output("write to F, not to standard output; the extension picks the format");
}

void add_commands(CLI::App& program, Arguments& arguments) {
  constexpr int any_number = -1;
  const char* family_files = "a family file, a stack, a long table, or several matrices; - is standard input";
  const char* matrix_file = "a square non-negative matrix; - is standard input";

  CommandBuilder solve(program, arguments, run_solve, "solve",
                       "Find the smallest or largest spectral radius over a product family", help::solve);
  solve.files("FILE", family_files, 1, any_number);
  solve.sense(true);
  solve.solver();
  solve.reading();

  CommandBuilder eigen(program, arguments, run_eigen, "eigen",
                       "Find one matrix's spectral radius and selected leading eigenvector", help::eigen);
  eigen.files("MATRIX", matrix_file, 1, 1);
  eigen.solver();
  eigen.reading();

  CommandBuilder analyze(program, arguments, run_analyze, "analyze",
                         "Enclose both Perron vectors, sensitivities, elasticities and R0", help::analyze);
  analyze.files("MATRIX", matrix_file, 1, 1);
  analyze.births();
  analyze.solver();
  analyze.reading();

  CommandBuilder allocate(program, arguments, run_allocate, "allocate",
                          "Share one budget among the rows so that the radius is least", help::allocate);
  allocate.files("MATRIX", matrix_file, 1, 1);
  allocate.groups();
  allocate.solver();
  allocate.reading();
  allocate.allocating();

  CommandBuilder graph(program, arguments, run_graph, "graph",
                       "Find the digraph of smallest or largest radius with given degrees", help::graph);
  graph.sense(true);
  graph.degrees();
  graph.solver();

  for (CommandBuilder distance :
       {CommandBuilder(program, arguments, run_stabilize, "stabilize",
                       "Find the closest non-negative matrix with radius at most a target", help::stabilize),
        CommandBuilder(program, arguments, run_destabilize, "destabilize",
                       "Find the closest matrix with radius at least a target", help::destabilize)}) {
    distance.files("MATRIX", matrix_file, 1, 1);
    distance.target();
    distance.solver();
    distance.reading();
  }

  CommandBuilder check(program, arguments, run_check, "check",
                       "Judge a certificate against the input, in exact arithmetic", help::check);
  check.files("FILE", "the input that was solved", 0, any_number);
  check.checking();
  check.sense(false);
  check.target();
  check.births();
  check.degrees();
  check.groups();
  check.reading();

  CommandBuilder(program, arguments, run_generate, "generate", "Write a random family, from a seed",
                 help::generate)
      .generating();

  CommandBuilder export_family(program, arguments, run_export, "export",
                               "Write what was read, as a family file or a table", help::export_family);
  export_family.files("FILE", family_files, 0, any_number);
  export_family.degrees();
  export_family.exporting();
  export_family.reading();
}

}  // namespace

std::optional<Arguments> parse_command_line(int count, const char* const* words) {
  CLI::App program("The smallest or largest spectral radius over a product family, with proof.", "perron");
  program.set_version_flag("--version", "perron " + std::string(version()));
  program.footer(help::program);
  program.require_subcommand(0, 1);
  program.get_formatter()->label("SUBCOMMAND", "COMMAND");
  Arguments arguments;
  add_commands(program, arguments);
  try {
    program.parse(guarded_words(program, std::span(words, count).subspan(std::min(count, 1))));
  } catch (const CLI::CallForVersion& call) {
    print(stdout, std::string(call.what()) + "\n");
    return std::nullopt;
  } catch (const CLI::Success&) {
    print(stdout, program.help());
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    const auto commands = program.get_subcommands();
    const std::string command = commands.empty() ? "" : commands.front()->get_name() + " ";
    throw InputError(error.what() + ("\nSee 'perron " + command + "--help'."));
  }
  if (arguments.command == nullptr) throw InputError("a command is needed\n\n" + program.help());
  return arguments;
}

}  // namespace perron::cli
