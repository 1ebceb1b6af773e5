// Long tables and edge lists.
#include "io/reading.hpp"

namespace perron::io {
namespace {

const std::string listed = "0 0.5; 2 3";
const ReadOptions directed{.directed = true};
const ReadOptions undirected{.directed = false};

TEST(List, HeadersThatNameTheColumns) {
  expect_all_give(
      listed,
      {"from,to,rate\na,b,0.5\nb,a,2\nb,b,3\n", "from,to,rate\n1,2,0.5\n2,1,2\n2,2,3\n",
       "\ufeff\"SOURCE\";\"Target\";\"Weight\"\r\n\"a\";\"b\";0,5\r\n\"b\";\"a\";2\r\n\"b\";\"b\";3\r\n",
       "value\tto\tfrom\n2\t1\t2\n0.5\t2\t1\n3\t2\t2\n", "src dst w\r0 1 0.5\r1 0 2\r1 1 3\r",
       "year,from,to,value,se\n2011,a,b,0.5,9\n2011,b,a,2,9\n2011,b,b,3,9\n",
       "id,age_from,age_to,contacts,\n1,0,5,0.5,\n2,5,0,2,\n3,5,5,3,\n", "i,j,x\n1,2,0.5\n2,1,2\n2,2,3\n",
       "Trade\n\norigin|destination|tons\nNew York|Rio|0.5\nRio|New York|2\nRio|Rio|3\nSource: a survey\n",
       "# source,target,weight\n1.0e+00,2.0e+00,0.5\n2.0,1,2\n2,2.000,3\n",
       "from,to,p\n99999,1e+05,0.5\n100000,99999,2\n1e+05,1e+05,3\n",
       "from,to,n\n#a,#b,0.5\n# a comment\n#b,#a,2\n,,\nfrom,to,n\n#b,#b,3\n",
       "from,to,n,remark\na,b,0.5,\"two\nlines\"\nb,a,2,\nb,b,3,x\n",
       // R's melt, as write.csv and write.table save it, and pandas's stack.
       "\"\",\"Var1\",\"Var2\",\"value\"\n\"1\",1,1,0\n\"2\",2,1,2\n\"3\",1,2,0.5\n\"4\",2,2,3\n",
       "\"Var1\" \"Var2\" \"Freq\"\n\"1\" \"a\" \"b\" 0.5\n\"2\" \"b\" \"a\" 2\n\"3\" \"b\" \"b\" 3\n",
       ",level_0,level_1,0\n0,a,b,0.5\n1,b,a,2\n2,b,b,3\n"});
}

TEST(List, SquareByChance) {
  expect_all_give("0 7; 2 3",
                  {"from,n,to\n1,7,2\n2,2,1\n2,3,2\n", "source,weight,target\n1,7,2\n2,2,1\n2,3,2\n",
                   "year,from,to,value\n9,1,1,0\n9,1,2,7\n9,2,1,2\n9,2,2,3\n"});
  EXPECT_EQ(stack_of("source,year,target\n1,9,2\n2,9,1\n2,9,2\n"), "0 1; 1 1");
}

TEST(List, NoHeader) {
  expect_all_give(
      listed, {"a,b,0.5\nb,a,2\nb,b,3\n", "a b 0,5\nb a 2\nb b 3\n", "1 1 0\n1 2 0.5\n2 1 2\n2 2 3\n",
               "0 1 {'weight': 0.5}\n1 0 {'color': 'red', 'weight': np.float64(2.0)}\n1 1 {'weight': 3}\n"});
  expect_all_give("0 1 0; 1 0 1; 0 1 0", {"0 1\n1 0\n1 2\n2 1\n", "10,20\n20,10\n20,70\n70,20\n",
                                          "0 1 {}\n1 0 {}\n1 2 {}\n2 1 {}\n"});
}

TEST(List, NodesAreInTheOrderOfTheirNumbersOrOfTheirAppearance) {
  const auto labels = [](std::string_view text) { return parse_matrix({"m", text}, directed).labels; };
  EXPECT_EQ(labels("30 4\n4 1000000007\n").rows, (Strings{"4", "30", "1000000007"}));
  EXPECT_EQ(labels("from,to\nz,4\n007,\"a \"\"long\"\" name\"\n7,\xe9\n").columns,
            (Strings{"z", "4", "007", "a \"long\" name", "7", "\u00e9"}));
}

TEST(List, TheDirectionIsSaidShownOrAskedFor) {
  const std::string cycle = "source,target,weight\n1,2,1\n2,3,4\n3,1,5\n";
  EXPECT_EQ(stack_of(cycle, directed), "0 1 0; 0 0 4; 5 0 0");
  EXPECT_EQ(stack_of(cycle, {.columns = true, .directed = true}), "0 0 5; 1 0 0; 0 4 0");
  EXPECT_EQ(stack_of(cycle, undirected), "0 1 5; 1 0 4; 5 4 0");
  EXPECT_EQ(stack_of(cycle, {.directed = true, .unweighted = true}), "0 1 0; 0 0 1; 1 0 0");
  expect_all_give("0 7; 7 2", {"a b 7\nb a 7\nb b 2\n", "a b 7\nb b 2\n"}, undirected);
  expect_all_give(
      "0 7; 7 2",
      {"% sym posweighted\n% 2 2 2\n1 2\t7 1230000000\n2 2\t2 1240000000\n",
       "% sym positive\n1 2 3\n1 2 4\n2 2 2\n", "# Undirected graph: x\n# from to w\n1 2 7\n2 2 2\n",
       "Source,Target,Type,Id,Label,Weight\na,b,Undirected,0,,7\nb,b,Undirected,1,,2\n"});
  expect_all_give("0 1; 0 0", {"% asym unweighted\n1 2 1 1230000000\n", "state,next_state\na,b\n",
                               "# Directed graph: x\n# Nodes: 2 Edges: 1\n# FromNodeId\tToNodeId\n5\t9\n"});
  EXPECT_EQ(stack_of("Source;Target;Type\na;b;Directed\nb;c;UNDIRECTED\n"), "0 1 0; 0 0 1; 0 1 0");
  EXPECT_EQ(stack_of("from,to,value\na,a,4\n"), "4");
  expect_refusals({{cycle, {"--directed", "--undirected"}},
                   {cycle, {"--undirected"}, {.header_rows = 1}},
                   {"a b 7\nb a 8\n", {"different values", "not undirected"}, undirected},
                   {"% bip unweighted\n1 1\n1 2\n", {"bipartite"}}});
}

TEST(List, MatrixMarketWithNoBanner) {
  expect_all_give("0 1 0; 1 0 0; 0 0 0", {"3 3 2\n1 2\n2 1\n", "% made by hand\n3 3 3\n1 2 1\n2 1 1\n1 1 0\n",
                                          "3 3\n0\n1\n0\n1\n0\n0\n0\n0\n0\n", "3 3\n0\n1\n0\n0\n0\n0\n"});
  const std::string square = "3 3 2\n1 2 5\n2 1 6\n";
  EXPECT_EQ(stack_of(square, {.format = Format::mtx}), "0 5 0; 6 0 0; 0 0 0");
  EXPECT_EQ(stack_of(square, {.format = Format::txt}), "3 3 2; 1 2 5; 2 1 6");
  for (const Format format : {Format::txt, Format::tsv, Format::csv}) {
    std::ostringstream written;
    write_matrix(written, format, {{3, 3, 2}, {1, 2, 5}, {2, 1, 6}});
    EXPECT_EQ(stack_of(written.str()), "3 3 2; 1 2 5; 2 1 6");
  }
  expect_refusals({{square, {"Matrix Market", "--format mtx", "--format txt"}},
                   {"3 3 3\n1 2 1\n2 3 1\n3 1 1\n", {"--undirected"}},
                   {"3 3 5\n1 2\n2 1\n", {"promises 5", "holds 2"}},
                   {"3 3 1\n1 4\n", {"line 2", "1 to 3"}, {.format = Format::mtx}},
                   {"90000000 90000000 1\n1 1\n", {"limit"}},
                   {"4 5\n1 2\n2 3\n3 4\n4 1\n1 3\n", {"numbers of nodes and edges", "--skip"}}});
}

const std::string contacts =
    "place,age,met,n,se\nhome,0,0,1,9\nhome,0,5,2,9\nhome,5,0,3,9\nwork,0,5,4,9\nwork,5,0,5,9\nwork,5,5,6,"
    "9\nbus,0,0,7,9\n";

TEST(List, ColumnsByNameOrPosition) {
  ReadOptions options{.from = "age", .to = "MET", .value = "4", .where = {{"place", "work"}}};
  EXPECT_EQ(stack_of(contacts, options), "0 4; 5 6");
  options.where.push_back({"1", "bus"});
  EXPECT_EQ(stack_of(contacts, options), "7 4; 5 6");
  options.where.push_back({"age", "0.0"});
  options.directed = true;
  EXPECT_EQ(stack_of(contacts, options), "7 4; 0 0");
  EXPECT_EQ(stack_of(contacts, {.from = "age", .to = "met", .value = "n", .repeats = Repeats::add}),
            "8 6; 8 6");
  EXPECT_EQ(stack_of("from,to,n\na,b,1\nb,a,2\n", {.from = "to"}), "0 1; 2 0");
}

TEST(List, CandidateRowsMakeAFamily) {
  const FamilyInput input =
      parse_family(Bytes{"m", contacts}, {.from = "age", .to = "met", .value = "n", .by = "place"});
  EXPECT_EQ(text_of(input.family.stack()), "1 2; 0 4; 7 0; 3 0; 5 6");
  EXPECT_EQ(input.family.set_size(0), 3);
  EXPECT_EQ(input.labels, (Strings{"0", "5"}));
  EXPECT_EQ(input.row_labels, (Strings{"home", "work", "bus", "home", "work"}));
  EXPECT_EQ(stack_of(contacts, {.columns = true, .from = "age", .to = "met", .value = "n", .by = "place"}),
            "1 3; 0 5; 7 0; 2 0; 4 6");
  EXPECT_EQ(stack_of("from,action,to,p\na,go,b,1\na,stay,a,0.5\n", {.by = "action"}), "0 1; 0.5 0; 0 0");
  EXPECT_EQ(stack_of("year,from,to\n2,a,b\n1,a,c\n", {.by = "year", .directed = false}),
            "0 0 1; 0 1 0; 1 0 0; 1 0 0");
}

TEST(List, RepeatsAreNeverSettledInSilence) {
  const std::string twice = "from,to,n\na,b,0.1\nb,a,1\na,b,0.1\n";
  EXPECT_EQ(stack_of(twice, {.repeats = Repeats::once}), "0 0.1; 1 0");
  EXPECT_EQ(stack_of(twice + "a,b,0.1\n", {.repeats = Repeats::add}), "0 0.3; 1 0");
  EXPECT_EQ(parse_matrix({"m", twice + "a,b,0.1\n"}, {.keep_exact = false, .repeats = Repeats::add})
                .matrix.row(0)
                .values[0],
            0.3);
  EXPECT_TRUE(parse_matrix({"m", twice}, {.keep_exact = false, .repeats = Repeats::once})
                  .matrix.entries()
                  .is_rounded());
  expect_refusals(
      {{twice, {"line 4", "line 2", "--repeats"}},
       {twice, {"line 4", "line 2"}, {.columns = true}},
       {"a b\nb c\na b\n", {"line 3", "line 1", "--repeats"}, undirected},
       {twice + "b,a,2\n", {"line 5", "line 3", "another value"}, {.repeats = Repeats::once}},
       {contacts, {"\"place\"", "\"home\"", "--where", "--by"}, {.from = "age", .to = "met", .value = "n"}}});
}

TEST(List, StatesThatTheColumnsSpellDifferently) {
  expect_all_give("1 3; 2 4", {"Var1,Var2,value\n0-4,X0.4,1\nold,X0.4,2\n0-4,old,3\nold,old,4\n",
                               "from,to,n\negg_t1,hen_t,3\negg_t1,egg_t,1\nhen_t1,egg_t,2\nhen_t1,hen_t,4\n",
                               "Var1,Var2,value\n1,V1,1\n2,V1,2\n1,V2,3\n2,V2,4\n"});
  for (const char* text :
       {"from,to,n\na,x,1\na,y,2\nb,x,3\nb,y,4\n", "from,to,n\negg_t1,hen_t,1\nhen_t1,egg_t,2\n"}) {
    EXPECT_TRUE(says(stack_of(text), {"no name is in both columns"}));
    EXPECT_FALSE(says(stack_of(text), {"directed"}));
  }
  EXPECT_TRUE(says(parse_matrix({"m", "from,to\negg,hen\nhen,Egg\n"}, directed).notes.at(1),
                   {"\"egg\" and \"Egg\" are different nodes"}));
}

TEST(List, SeveralListsAreMatchedByTheirNodes) {
  const std::vector<Bytes> years{{"one", "from,to,n\n0,1,1\n1,0,2\n"}, {"two", "from,to,n\n1,2,3\n2,1,4\n"}};
  const auto both = [&](const ReadOptions& options) {
    return outcome([&] { return text_of(parse_family(years, options).family.stack()); });
  };
  EXPECT_TRUE(says(both({}), {"refused: two", "\"2\""}));
  EXPECT_EQ(both({.empty_as_zero = true}), "0 1 0; 0 0 0; 2 0 0; 0 0 3; 0 0 0; 0 4 0");
}

TEST(List, MatricesThatResembleListsStayMatrices) {
  expect_all_give("1 2 1; 2 3 1; 3 1 1", {"1,2,1\n2,3,1\n3,1,1\n", "V1,V2,V3\n1,2,1\n2,3,1\n3,1,1\n",

                                          ",from,to,value\nfrom,1,2,1\nto,2,3,1\nvalue,3,1,1\n",
                                          "# Directed graph\n# Nodes: 3 Edges: 3\n1 2 1\n2 3 1\n3 1 1\n"});
  expect_all_give("1 2; 3 4", {"S,I,1,2\nI,S,3,4\n", "0,1\n1,2\n3,4\n"});
  EXPECT_EQ(stack_of("source,target\n0.5,1\n2,0.25\n"), "0.5 1; 2 0.25");
  EXPECT_EQ(stack_of("source,target\n1,2\n2,1\n", {.label_columns = 0}), "1 2; 2 1");
  EXPECT_TRUE(says(parse_matrix({"m", "1,2,1\n2,3,1\n3,1,1\n"}).notes.at(0), {"--directed"}));
}

TEST(List, DoubtsAndFaultsAreRefused) {
  const std::string head = "from,to,n\na,b,1\nb,a,1\n";
  expect_refusals({
      {"from,to,mean,upper\na,b,1,2\nb,a,1,2\n", {"\"mean\", \"upper\"", "--value"}},
      {"1 2 1230000000\n2 1 1240000000\n", {"times", "--unweighted"}, directed},
      {"eater,food,n\na,b,1\nb,c,2\nc,a,3\n", {"--from eater --to food"}},
      {"p,q,weight\n1,2,1\n2,3,1\n3,1,1\n", {"--from p --to q"}},
      {"person,friend\nann,bob\nbob,ann\n", {"--header 1", "--header 0"}},
      {"source,sink,target\n1,2,1\n2,3,1\n3,1,1\n", {"--from source --to target", "--labels"}},
      {"0 1\n1 2\n2 0\n", {"may be a list of edges", "--undirected"}},
      {"from,to,n\n-,-,per day\n1,2,1\n2,1,1\n2,2,1\n", {"line 2, column 3"}},
      {"```\nfrom,to,n\n1,2,1\n2,1,1\n2,2,1\n```\n", {"line 6", "1 cell"}},
      {"Rio,Salem, MA,1\nRio,Lima,2\nLima,Rio,3\nLima,Lima,4\n", {"line 1", "4 cells"}, {.header_rows = 0}},
      {head + "a,a,-1\n", {"line 4, column 3", "negative"}},
      {head + "a,a,NA\n", {"line 4, column 3", "missing"}},
      {head + "a,a,\n", {"line 4, column 3", "--empty-as-zero"}},
      {head + ",a,1\n", {"line 4, column 1", "empty"}},
      {head + "a,a\n", {"line 4", "2 cells"}},
      {head + "a,a,1,5\n", {"line 4", "4 cells"}},
      {"from;to;n\na;b;1.234\nb;a;1\n", {"line 2, column 3", "--decimal"}},
      {head, {"no column \"form\"", "\"from\""}, {.from = "form"}},
      {head, {"both --to and --value"}, {.value = "to"}},
      {head, {"no line meets --where", "\"a\", \"b\""}, {.where = {{"from", "c"}}}},
      {head + "a,a,1\nb,b,1\nc,c,1\nc,a,1\n", {"--set-size does not apply"}, {.set_size = 2}},
      {",a,b\na,1,2\nb,3,4\n", {"--undirected is for"}, undirected},
      {"[[1]]", {"--where is for"}, {.where = {{"a", "b"}}}},
      {head, {"--sheet"}, {.sheet = "a"}},
  });
}

TEST(List, NoHintTakesAListForAStack) {
  for (const char* text : {"3 1\n1 2\n4 2\n2 5\n5 3\n1 4\n", "3,1,7\n1,2,4\n4,2,1\n2,5,2\n5,3,2\n1,4,3\n",
                           "p,q,m\n0,0,1.5\n0,5,2\n5,0,3\n5,5,1\n0,9,1\n9,0,1\n"}) {
    const std::string message = stack_of(text);
    EXPECT_TRUE(says(message, {"refused"})) << text;
    for (const char* hint : {"--set-size 2", "--set-size 3", "--matrices 2", "--matrices 3", "--header 1"})
      EXPECT_FALSE(says(message, {hint})) << message;
  }
}

/// Numbers of every length, in and beyond the plain table, on more nodes than there are bands of rows.
TEST(List, ManyNumberedNodesInAnyOrder) {
  constexpr int size = 3001;
  const auto number = [](int node) { return Count{node} * node * node; };
  for (const bool weighted : {false, true}) {
    std::string text;
    for (int line = 0; line < 2 * size; ++line) {
      const int from = line * 1999 % size;
      const int step = line < size ? 5 : 1;
      text += std::to_string(number(from)) + "\t" + std::to_string(number((from + step) % size)) +
              (weighted ? " " + std::to_string(from + step + 1) + ".1\r\n" : "\r\n");
    }
    for (const bool keep_exact : {false, true}) {
      const MatrixInput input =
          parse_matrix({"m", text}, {.keep_exact = keep_exact, .threads = 2, .directed = false});
      ASSERT_EQ(input.matrix.stored_entries(), 4 * size);
      for (Index node = 5; node + 5 < size; ++node) {
        ASSERT_EQ(input.labels.rows[node], std::to_string(number(node)));
        const Row row = input.matrix.row(node);
        ASSERT_EQ(std::vector(row.columns, row.columns + row.size),
                  (std::vector{node - 5, node - 1, node + 1, node + 5}));
        for (Index entry = 0; entry < 4; ++entry) {
          const std::string value =
              weighted ? std::to_string(std::max(node, row.columns[entry]) + 1) + ".1" : "1";
          ASSERT_EQ(row.values[entry], std::stod(value));
          if (keep_exact) {
            ASSERT_EQ(input.matrix.entries()[input.matrix.start(node) + entry].to_string(), value);
          }
        }
      }
    }
  }
}

/// Node i has edges to i + 1 and i + 7, and a remark that may span lines, so that parts begin inside quotes.
TEST(List, LargeTextIsTheSameOnAnyNumberOfThreads) {
  constexpr int size = 30'011;
  std::string text = "from,to,weight,remark\n";
  for (int line = 0; line < 2 * size; ++line) {
    const int from = line * 7919 % size;
    const int step = line < size ? 1 : 7;
    text += "a long name " + std::to_string(from) + ",a long name " + std::to_string((from + step) % size) +
            "," + std::to_string(step) + ".1,\"\nx,y,9,\n\n\n\"\n";
  }
  for (const int threads : {1, 3}) {
    const MatrixInput input = parse_matrix({"m", text}, {.threads = threads, .directed = true});
    ASSERT_EQ(input.matrix.rows(), size);
    const auto number = [&](Index node) { return std::stoi(input.labels.rows[node].substr(12)); };
    for (Index node = 0; node < size; ++node) {
      const Row row = input.matrix.row(node);
      ASSERT_EQ(row.size, 2);
      ASSERT_LT(row.columns[0], row.columns[1]);
      for (const Index entry : {0, 1}) {
        const int step = (number(row.columns[entry]) - number(node) + size) % size;
        ASSERT_EQ(input.matrix.entries()[input.matrix.start(node) + entry].to_string(),
                  std::to_string(step) + ".1");
      }
    }
    EXPECT_TRUE(says(stack_of(text + "a,b,-1,\nc,d,-1,\n", {.threads = threads}),
                     {"line " + std::to_string(10 * size + 2) + ","}));
  }
}

}  // namespace
}  // namespace perron::io
