// The only file that includes CLI11, which is slow to compile.
#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <span>

#include "commands/commands.hpp"
#include "help.hpp"
#include "option_values.hpp"
#include "problem.hpp"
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
  CLI::Option* flag(const char* word, const char* meaning, bool& value) {
    return command_
        .add_flag_callback(
            word, [&value] { value = true; }, meaning)
        ->group(group_);
  }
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
  Arguments& into = into_;
  CLI::Option* largest = command_.add_flag_callback(
      "--max", [&into] { into.sense = Sense::max; }, "the largest spectral radius");
  command_
      .add_flag_callback(
          "--min", [&into] { into.sense = Sense::min; }, "the smallest spectral radius")
      ->excludes(largest);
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
  flag("--no-loops", "keep the diagonal zero", into.no_loops);
}

void CommandBuilder::norm() {
  option("--norm", "inf|1", "measure distance by the largest row sum (default) or column sum",
         [&into = into_](Text text) {
           into.norm = parse_choice<Norm>(text, {{"inf", Norm::infinity}, {"1", Norm::one}});
         });
}

void CommandBuilder::target() {
  option("--target", "R", "the spectral radius to reach (default 1)",
         [&into = into_](Text text) { into.target = parse_non_negative(text); });
  norm();
}

void CommandBuilder::output(const char* meaning) {
  Arguments& into = into_;
  option("-o,--output", "F", meaning, [&into](Text text) { into.output = text; });
  option("--output-format", "NAME",
         "csv, tsv, txt, mtx, npy, npz, json, edges or dot, whatever the extension",
         [&into](Text text) { into.output_format = parse_format(text); });
  flag("--json", "print one JSON object", into.json);
}

void CommandBuilder::threads() {
  option("--threads", "P", "use at most P threads (default: all cores)",
         [&into = into_](Text text) { into.reading.threads = into.threads = parse_whole(text, 0, 1024); });
}

void CommandBuilder::solver() {
  Arguments& into = into_;
  group_ = "Results";
  output("write the matrix found; the extension picks the format");
  CLI::Option* certificate = option("--certificate", "C", "write a certificate that has passed the checker",
                                    [&into](Text text) { into.certificate = text; });
  option("--prove", "NAME", "try for nothing stronger than bounds, optimal-choice or exact-value (default)",
         [&into](Text text) { into.prove = parse_strength(text); })
      ->needs(certificate);
  flag("--trace", "show each iteration", into.trace);

  group_ = "Solver";
  flag("--exact", "use exact arithmetic (small problems)", into.exact);
  option("--method", "NAME", "greedy (default), simplex or simplex-pivot", [&into](Text text) {
    into.method = parse_choice<Method>(
        text,
        {{"greedy", Method::greedy}, {"simplex", Method::simplex}, {"simplex-pivot", Method::simplex_pivot}});
  });
  option("--start", "auto|first", "'first' begins with each set's first row", [&into](Text text) {
    into.start = parse_choice<Start>(text, {{"auto", Start::automatic}, {"first", Start::first}});
  });
  option("--tolerance", "T", "relative width at which the bounds have met (default 1e-10)",
         [&into](Text text) { into.tolerance = parse_tolerance(text); });
  option("--accuracy", "entries|norm",
         "each entry of the eigenvector to its own digits (default), or only beside the largest",
         [&into](Text text) {
           using fast::Accuracy;
           into.accuracy =
               parse_choice<Accuracy>(text, {{"entries", Accuracy::entries}, {"norm", Accuracy::norm}});
         });
  option("--max-iterations", "K", "stop after K eigenvectors",
         [&into](Text text) { into.max_iterations = parse_whole<Count>(text, 1); });
  option("--time-limit", "S", "stop after S seconds of solving",
         [&into](Text text) { into.time_limit = parse_non_negative(text).value(); });
  threads();
}

void CommandBuilder::reading() {
  io::ReadOptions& into = into_.reading;
  group_ = "Reading";
  flag("--columns", "the columns are chosen independently, not the rows", into.columns);
  option("--set-size", "N", "the file is a stack of sets of N rows each",
         [&into](Text text) { into.set_size = parse_whole<Index>(text, 1); });
  option("--matrices", "N", "the file is a stack of N whole matrices",
         [&into](Text text) { into.matrices = parse_whole<Index>(text, 1); });
  option("--format", "NAME", "csv, tsv, txt, mtx, npy, npz, json or edges, whatever the file looks like",
         [&into](Text text) { into.format = parse_format(text); });
  option("--encoding", "NAME", "the text's encoding, such as cp1251",
         [&into](Text text) { into.encoding = text; });
  option("--delimiter", "C", "one character, 'tab' or 'space'",
         [&into](Text text) { into.delimiter = parse_delimiter(text); });
  option("--decimal", "C", "the decimal mark: '.' or ','", [&into](Text text) {
    into.decimal_mark = parse_choice<char>(text, {{".", '.'}, {",", ','}, {"point", '.'}, {"comma", ','}});
  });
  option("--skip", "N", "pass over the first N lines",
         [&into](Text text) { into.skip_lines = parse_whole(text, 0); });
  option("--header", "N", "N rows name the columns",
         [&into](Text text) { into.header_rows = parse_whole(text, 0); });
  option("--labels", "N", "N columns name the rows",
         [&into](Text text) { into.label_columns = parse_whole(text, 0); });
  flag("--empty-as-zero", "an empty cell is 0", into.empty_as_zero);
  flag("--ignore-labels", "match rows and columns by position", into.ignore_labels);
  option("--variable", "NAME", "which of several matrices in one file",
         [&into](Text text) { into.variable = text; });
  option("--sheet", "NAME", "which sheet of a workbook", [&into](Text text) { into.sheet = text; });
  listing();
}

void CommandBuilder::listing() {
  io::ReadOptions& into = into_.reading;
  group_ = "Long tables and edge lists (a column C goes by its name, or its position from 1)";
  option("--from", "C", "the column that names each entry's row", [&into](Text text) { into.from = text; });
  option("--to", "C", "the column that names each entry's column", [&into](Text text) { into.to = text; });
  option("--value", "C", "the column, or a graph's attribute, that holds the entries",
         [&into](Text text) { into.value = text; });
  flag("--unweighted", "every line or edge counts 1", into.unweighted);
  option("--where", "C=V", "keep only these lines; may be repeated", [&into](Text text) {
    into.where.push_back(parse_filter(text));
  })->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  option("--by", "C", "lines with the same row and the same C make one candidate for that row",
         [&into](Text text) { into.by = text; });
  CLI::Option* directed = command_.add_flag_callback(
      "--directed", [&into] { into.directed = true; }, "each line is one entry");
  command_
      .add_flag_callback(
          "--undirected", [&into] { into.directed = false; }, "each line is an entry and its mirror image")
      ->excludes(directed->group(group_))
      ->group(group_);
  option("--repeats", "add|once", "lines for the same entry add up, or count once", [&into](Text text) {
    into.repeats = parse_choice<io::Repeats>(text, {{"add", io::Repeats::add}, {"once", io::Repeats::once}});
  });
}

void CommandBuilder::checking() {
  option("--certificate", "C", "the certificate to judge", [&into = into_](Text text) {
    into.certificate = text;
  })->required();
  option("--problem", "NAME", "insist on radius, graph, stabilize or destabilize",
         [&into = into_](Text text) {
           using enum ProblemKind;
           Choices<ProblemKind> choices;
           for (const auto kind : {radius, graph, stabilize, destabilize})
             choices.emplace_back(name(kind), kind);
           into.problem = parse_choice(text, choices);
         });
  flag("--json", "print one JSON object", into_.json);
  threads();
}

void CommandBuilder::generating() {
  using Kind = RandomInput::Kind;
  RandomInput& into = into_.random;
  option("KIND", "", "positive, sparse, thin, polytope, degrees, positive-matrix or sparse-matrix",
         [&into](Text text) {
           into.kind = parse_choice<Kind>(text, {{"positive", Kind::positive},
                                                 {"sparse", Kind::sparse},
                                                 {"thin", Kind::thin},
                                                 {"polytope", Kind::polytope},
                                                 {"degrees", Kind::degrees},
                                                 {"positive-matrix", Kind::positive_matrix},
                                                 {"sparse-matrix", Kind::sparse_matrix}});
         })
      ->required();
  option("-d,--dimension", "D", "the dimension", [&into](Text text) {
    into.dimension = parse_whole<Index>(text, 1);
  })->required();
  option("-N,--set-size", "N", "rows in a set, or constraints of a polytope (default 10)",
         [&into](Text text) { into.set_size = parse_whole<Index>(text, 1); });
  option("--density", "A[,B]", "sparse kinds: the range of a set's density (default 0.09,0.15)",
         [&into](Text text) { into.density = parse_density(text); });
  option("--entries", "K", "thin: entries in a row (default 5)",
         [&into](Text text) { into.entries = parse_whole<Index>(text, 1); });
  option("--min-degree", "K", "degrees: the least (default 1)",
         [&into](Text text) { into.min_degree = parse_whole<Index>(text, 0); });
  option("--max-degree", "K", "degrees: the greatest (default D)",
         [&into](Text text) { into.max_degree = parse_whole<Index>(text, 0); });
  option("--seed", "S", "the same seed gives the same numbers (default 0)",
         [&into](Text text) { into.seed = parse_whole<std::uint64_t>(text, 0); });
  output("write to F, not to standard output; the extension picks the format");
}

void CommandBuilder::exporting() {
  option("--radius", "R", "write the non-negative matrices within R of the one given",
         [&into = into_](Text text) { into.radius = parse_non_negative(text); });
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
  check.degrees();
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
  program.set_version_flag("--version", std::string("perron ") + PERRON_VERSION);
  program.footer(help::program);
  program.require_subcommand(0, 1);
  program.get_formatter()->label("SUBCOMMAND", "COMMAND");
  Arguments arguments;
  add_commands(program, arguments);
  try {
    program.parse(guarded_words(program, std::span(words, count).subspan(std::min(count, 1))));
  } catch (const CLI::CallForVersion& version) {
    print(stdout, std::string(version.what()) + "\n");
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
