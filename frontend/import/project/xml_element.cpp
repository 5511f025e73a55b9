#include "import/project/xml_element.hpp"

#include "import/workbook/archive.hpp"
#include "source/unicode.hpp"

namespace shopc {
namespace {

Span span_at(const SourceFile& source, std::size_t offset, std::size_t length = 0) {
  return source.span_of(std::string_view(source.text).substr(std::min(offset, source.text.size()), length));
}

class DepthWatcher : public pugi::xml_tree_walker {
 public:
  DepthWatcher(const SourceFile& source, const ProjectValues& values) : source_(source), values_(values) {}

  bool for_each(pugi::xml_node& node) override {
    const Span span = span_at(source_, node.offset_debug());
    if (node.type() == pugi::node_doctype) values_.fail(span, "it has a DOCTYPE, which MS Project never writes");
    values_.check_depth(depth(), span, "the XML");
    return true;
  }

 private:
  const SourceFile& source_;
  const ProjectValues& values_;
};

}  // namespace

XmlElement XmlElement::parse(const SourceFile& source, pugi::xml_document& document, const ProjectValues& values) {
  // pugixml expands no entities of a document's own, and fetches nothing.
  const pugi::xml_parse_result parsed = document.load_buffer(
      source.text.data(), source.text.size(), pugi::parse_default | pugi::parse_doctype, pugi::encoding_utf8);
  if (parsed.status == pugi::status_out_of_memory) throw std::bad_alloc();
  if (!parsed)
    values.fail(span_at(source, parsed.offset),
                fmt::format("its XML is damaged or cut short ({})", case_folded(parsed.description())));
  DepthWatcher watcher(source, values);
  document.traverse(watcher);
  return XmlElement({}, 0, source, values).wrapped(document.document_element());
}

XmlElement XmlElement::wrapped(pugi::xml_node node) const {
  return {node, node.empty() ? offset_ : static_cast<std::size_t>(node.offset_debug()), *source_, *values_};
}

std::string_view XmlElement::name() const { return local_name(node_.name()); }

XmlElement XmlElement::operator[](std::string_view name) const { return wrapped(child_named(node_, name)); }

std::vector<XmlElement> XmlElement::all(std::string_view name) const {
  std::vector<XmlElement> children;
  for (const pugi::xml_node child : node_.children())
    if (local_name(child.name()) == name) children.push_back(wrapped(child));
  return children;
}

ast::Token XmlElement::text() const {
  const pugi::xml_node content = node_.text().data();
  if (content.empty()) return {{}, span_at(*source_, offset_)};
  const auto begin = static_cast<std::size_t>(content.offset_debug());
  return {trimmed(content.value()), span_at(*source_, begin, source_->text.find_first_of("<\n", begin) - begin)};
}

}  // namespace shopc
