#include "xml/document.hpp"

#include <algorithm>

namespace perron::io {

void parse_xml(const Source& source, pugi::xml_document& document) {
  const pugi::xml_parse_result result = document.load_buffer(
      source.begin(), source.bytes().size(), pugi::parse_default | pugi::parse_doctype, pugi::encoding_utf8);
  if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
  for (const pugi::xml_node node : document.children()) {
    if (node.type() == pugi::node_doctype &&
        std::string_view(node.value()).find("<!ENTITY") != std::string_view::npos)
      source.refuse("the XML declares entities, which Perron never expands; save it without them");
  }
  if (result) return;
  source.refuse_at(source.begin() + std::clamp<std::ptrdiff_t>(result.offset, 0, std::ssize(source.bytes())),
                   std::string("the XML is damaged or cut short: ") + result.description());
}

std::string_view local_name(const char* name) {
  const std::string_view whole = name;
  return whole.substr(whole.find(':') + 1);
}

pugi::xml_node child_named(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node child) {
    return child.type() == pugi::node_element && local_name(child.name()) == name;
  });
}

std::string_view attribute_named(pugi::xml_node node, std::string_view name) {
  return node.find_attribute([&](pugi::xml_attribute each) { return local_name(each.name()) == name; })
      .value();
}

}  // namespace perron::io
