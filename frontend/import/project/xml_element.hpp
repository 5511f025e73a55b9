// An element of an XML file that remembers its place.
#pragma once

#include <pugixml.hpp>
#include <vector>

#include "import/project/project.hpp"

namespace shopc {

class XmlElement {
 public:
  /// The root. Gives up on a file that is damaged, too deep, or has a document type, whose entities would be lost.
  static XmlElement parse(const SourceFile& source, pugi::xml_document& document, const ProjectValues& values);

  explicit operator bool() const { return !node_.empty(); }
  [[nodiscard]] std::string_view name() const;
  /// Its first child of that name. One that is missing is empty, and has its parent's place.
  [[nodiscard]] XmlElement operator[](std::string_view name) const;
  [[nodiscard]] std::vector<XmlElement> all(std::string_view name) const;

  [[nodiscard]] ast::Token text() const;
  [[nodiscard]] Span span() const { return text().span; }
  [[nodiscard]] bool is_true() const { return text().text == "1" || text().text == "true"; }
  [[nodiscard]] std::optional<double> number() const { return values_->number(text()); }
  [[nodiscard]] std::int64_t whole(std::int64_t fallback) const {
    return static_cast<std::int64_t>(number().value_or(fallback));
  }
  [[nodiscard]] std::optional<DateTime> date() const { return values_->date(text()); }

 private:
  XmlElement(pugi::xml_node node, std::size_t offset, const SourceFile& source, const ProjectValues& values)
      : node_(node), offset_(offset), source_(&source), values_(&values) {}
  [[nodiscard]] XmlElement wrapped(pugi::xml_node node) const;

  pugi::xml_node node_;
  std::size_t offset_;
  const SourceFile* source_;
  const ProjectValues* values_;
};

}  // namespace shopc
