// The closing words of each --help.
#pragma once

namespace perron::cli::help {

inline constexpr const char* program = R"(Examples:
  perron solve --max examples/cycling.json
  perron solve --min --columns 2021.csv 2022.csv 2023.csv
  perron analyze leslie.csv --report leslie.html
  perron stabilize contacts.csv --output stable.csv --certificate proof.json
  perron check contacts.csv --certificate proof.json

'perron COMMAND --help' lists a command's options.
Exit status: 0 done, 1 certificate rejected, 2 bad input or usage, 3 stopped before the bounds met.)";

inline constexpr const char* solve = R"(Examples:
  perron solve --max examples/cycling.json --start first --trace
  perron solve --min a.csv b.csv c.csv --output best.csv      each row may come from any file
  perron solve --max years.xlsx                               each row may come from any sheet
  perron solve --min process.csv --by action                  a long table of states and actions
  perron solve --max stack.npz --set-size 250 --json
  perron solve --max stack.npz --set-size 4 --accuracy norm --certificate proof.json --prove bounds
  perron solve --max family.json --exact --certificate proof.json)";

inline constexpr const char* eigen = R"(Examples:
  perron eigen network.mtx
  perron eigen network.mtx --accuracy norm      the same bounds, but tiny entries may be noise
  perron eigen friends.edges --undirected
  perron eigen contacts.csv --from age --to age_met --where place=work
  perron eigen leslie.csv --columns             also the left eigenvector
  perron eigen leslie.csv --exact)";

inline constexpr const char* analyze =
    R"(The text shows only digits that are sure, and --json gives each enclosure.

Examples:
  perron analyze leslie.csv --report leslie.html
  perron analyze survival.csv --births fertility.csv          also R0 and the generation time
  perron analyze generator.csv --continuous                   the stationary law
  perron analyze network.mtx --json --certificate proof.json)";

inline constexpr const char* allocate =
    R"(Covering the share x of a group multiplies its row by 1 - E x, and costs C x.

Examples:
  perron allocate contacts.csv --cost people.csv --budget 20000 --efficacy 0.9 --r0 2.5
  perron allocate contacts.csv --cost people.csv --target 1 --reciprocal --certificate proof.json
  perron allocate contacts.csv --cost 120,300,80 --frontier 11 --report frontier.html)";

inline constexpr const char* graph = R"(Examples:
  perron graph --max --degrees 3,2,3,2,4,1,1
  perron graph --min --degrees-file degrees.txt --no-loops --output graph.dot)";

inline constexpr const char* stabilize = R"(Examples:
  perron stabilize contacts.csv --output stable.csv
  perron stabilize contacts.csv --target 0.9 --norm 1 --certificate proof.json)";

inline constexpr const char* destabilize = R"(Examples:
  perron destabilize economy.csv
  perron destabilize economy.csv --norm 1 --exact)";

inline constexpr const char* check =
    R"(The certificate states its problem. --problem, --max, --min, --target, --norm and --no-loops insist on one.
A script should give --problem, or it may take the answer to another question.
Read the input as it was read for solving, with the same --columns, --set-size and so on.

Examples:
  perron check family.json --certificate proof.json
  perron check a.csv b.csv --columns --max --certificate proof.json
  perron check contacts.csv --cost people.csv --budget 20000 --certificate proof.json
  perron check --degrees 3,2,3,2,4,1,1 --certificate proof.json)";

inline constexpr const char* generate = R"(Examples:
  perron generate positive -d 5 -N 3                          family JSON on standard output
  perron generate sparse -d 2000 -N 250 --output stack.npz    solve it with --set-size 250
  perron generate degrees -d 5000 --min-degree 75 --max-degree 100 --output degrees.txt
  perron generate sparse-matrix -d 500 --density 0.1 --seed 7 --output matrix.mtx)";

inline constexpr const char* export_family = R"(Examples:
  perron export a.csv b.csv --columns --output family.json
  perron export survey.xlsx --output-format csv      shows what was read, with its labels
  perron export --degrees 3,2,3 --no-loops      the family behind 'graph'
  perron export matrix.csv --radius 0.25        the family behind 'stabilize', at that distance)";

}  // namespace perron::cli::help
