// XML through pugixml, which reads no other file and expands no entity that a document declares.
#pragma once

#include <pugixml.hpp>

#include "source.hpp"

namespace perron::io {

/// Parses the source, or refuses it with the line. A document that declares entities is refused, since its
/// text would not mean what its author meant.
void parse_xml(const Source& source, pugi::xml_document& document);

/// Without a namespace's prefix.
std::string_view local_name(const char* name);
pugi::xml_node child_named(pugi::xml_node parent, std::string_view name);
/// Empty if it is missing.
std::string_view attribute_named(pugi::xml_node node, std::string_view name);

/// Calls `use` with each child element of this name.
template <class Use>
void for_each_child(pugi::xml_node parent, std::string_view name, const Use& use) {
  for (const pugi::xml_node child : parent.children()) {
    if (child.type() == pugi::node_element && local_name(child.name()) == name) use(child);
  }
}

}  // namespace perron::io
