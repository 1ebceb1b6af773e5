#include "readers.hpp"

namespace perron::io {

Contents read_graphml(const Source& source, const ReadOptions& /*options*/) {
  source.refuse(
      "is GraphML, and this Perron was built without pugixml; save the graph as GML, Pajek or an edge list");
}

Contents read_workbook(const Source& source, const Zip& /*zip*/, const ReadOptions& /*options*/) {
  source.refuse("is an .xlsx workbook, and this Perron was built without pugixml; save the sheet as CSV");
}

}  // namespace perron::io
