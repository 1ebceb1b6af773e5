// GraphML, GML and Pajek. test_other_programs.py has the files that NetworkX writes.
#include "io/reading.hpp"

namespace perron::io {
namespace {

std::string graphml(const std::string& keys, const std::string& graph) {
  return "<?xml version=\"1.0\"?>\n<graphml>\n" + keys + "\n<graph " + graph + "</graph></graphml>";
}

const std::string weight_key = R"(<key id="w" for="edge" attr.name="Weight"><default>2</default></key>)";
const std::string three_nodes = R"(<node id="a"/><node id="b"/><node id="c"/>)";

TEST(Graph, EachFormatGivesTheSameMixedGraph) {
  const std::string mixed =
      graphml(weight_key,
              "edgedefault='undirected'><edge source='a' target='b'><data key='w'> 0.5 </data></edge>" +
                  three_nodes + "<edge source='b' target='b'/><edge source='b' target='a' directed='true'/>");
  expect_all_give("0 0.5 0; 2.5 2 0; 0 0 0",
                  {mixed,
                   "% made by hand\r\n*Network x\r\n*VERTICES 3\r\n2 \"b c\" 0.1 0.2\r\n*Edges\r\n1 2 0.5 c "
                   "Blue\r\n2 2 2\r\n*Arcs\r\n2 1 2\r\n",
                   "*vertices 3\n*matrix\n0 0.5 0\n2.5 2 0 0 0 0\n",
                   "Creator \"me [2020]\"\n# a comment\ngraph[edge[source 7 target 8 weight 0.5 "
                   "graphics[weight 9]]directed 1 multigraph 1\n"
                   "node[id 7]node[id 8]node[id 9]edge[source 8 target 7 weight 2]edge[source 8 target 7 "
                   "weight \"0.5\"]\n"
                   "edge[source 8 target 8 Weight 2.0]]"});
  expect_all_give("0 1 1; 1 0 0; 1 0 0", {"*Vertices 3\n*Edgeslist\n1 2 3\n",
                                          "*Vertices 3\n*Arcslist\n1 2 3\n2 1\n*Arcs\n3 1 c Red\n"});
}

TEST(Graph, LabelsAreTheNodesOwnIfEachHasOne) {
  const auto labels = [](const std::string& text) { return parse_matrix({"m", text}).labels.rows; };
  EXPECT_EQ(labels("*Vertices 2\n1 \"a b\"\n2 c 0.5\n"), (Strings{"a b", "c"}));
  EXPECT_EQ(labels("*Vertices 2\n1 a\n"), (Strings{"1", "2"}));
  EXPECT_EQ(labels("graph [ node [ id 5 label \"&#233;&amp;&x;\" ] node [ id 3 label \"b\" ] ]"),
            (Strings{"\u00e9&&x;", "b"}));
  EXPECT_EQ(labels("graph [ node [ id 5 label \"b\" ] node [ id 3 label \"b\" ] ]"), (Strings{"5", "3"}));
  EXPECT_EQ(labels(graphml("<key id='n' for='node' attr.name='name'/>",
                           "><node id='n0'><data key='n'>a &amp; b</data></node>")),
            (Strings{"a & b"}));
}

TEST(Graph, OptionsPickTheAttributeAndTheDirection) {
  const std::string gml = "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 value 3 weight 4 ] ]";
  EXPECT_EQ(stack_of(gml), "0 4; 4 0");
  EXPECT_EQ(stack_of(gml, {.value = "value", .directed = true}), "0 3; 0 0");
  EXPECT_EQ(stack_of(gml, {.unweighted = true}), "0 1; 1 0");
  expect_refusals({{gml, {"no edge has the attribute \"cost\"", "\"value\""}, {.value = "cost"}},
                   {gml, {"GML", "--by"}, {.by = "value"}}});
}

TEST(Graph, FaultsAreRefused) {
  std::string nested = "graph [";
  for (int depth = 0; depth < 100'000; ++depth) nested += " a [";
  const std::string pair = "graph [ node [ id 1 ] node [ id 2 ]\n";
  const std::string edge = "<edge source='a' target='b'/>";
  expect_refusals({
      {"*Vertices 2\n*Edges\n1 3\n", {"line 3", "\"3\"", "no node"}},
      {"*Vertices 2\n*Edges\n1 2 -1\n", {"line 3", "negative"}},
      {"*Vertices 2\n*Matrix\n1 2 3\n", {"3 entries", "2 x 2"}},
      {"*Vertices 2\n*Arcs :1 \"a\"\n1 2\n*Arcs :2 \"b\"\n2 1\n", {"line 4", "relations"}},
      {"*Vertices 2\n*Partition x\n", {"line 2", "*partition"}},
      {"*Vertices 99999999\n", {"limit"}},
      {"*Edges\n1 2 1\n2 3 1\n3 1 1\n", {"line 1", "Pajek"}},
      {pair + "edge [ source 1 target 3 ] ]", {"line 2", "\"3\""}},
      {pair + "edge [ source 1 ] ]", {"line 2", "target"}},
      {pair + "node [ id 2 ] ]", {"line 2", "twice"}},
      {pair + "edge [ source 1 target 2 weight NAN ] ]", {"line 2", "NaN"}},
      {pair + "edge [ source 1 target 2 ] edge [ source 1 target 2 ] ]", {"more than once", "--repeats"}},
      {pair + "edge [ source 1 target 2 ]", {"cut short"}},
      {pair + "] graph [ ]", {"second graph"}},
      {nested, {"nesting"}},
      {"graph [ ]", {"no nodes"}},
      {graphml("", ">" + three_nodes + edge), {"--directed", "--undirected"}},
      {graphml("", "edgedefault='both'>" + three_nodes), {"line 4", "\"both\""}},
      {graphml("", ">" + three_nodes + "\n<edge source='a' target='z'/>"), {"line 5", "\"z\""}},
      {graphml("", "><node id='a'><graph/></node>"), {"graph of its own"}},
      {graphml("", "><hyperedge/>"), {"hyperedge"}},
      {graphml("", ">" + three_nodes + edge).substr(0, 90), {"line 4", "XML"}},
      {"<!DOCTYPE graphml [<!ENTITY w SYSTEM \"weights.txt\">]><graphml><graph><node "
       "id='&w;'/></graph></graphml>",
       {"entities"}},
  });
}

}  // namespace
}  // namespace perron::io
