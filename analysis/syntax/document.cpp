#include "analysis/syntax/document.hpp"

#include <algorithm>
#include <utility>

namespace lookahead {
namespace {

/// Writes values so that different lists of them never give the same bytes.
class ShapeWriter {
 public:
  template <class... Values>
  void add(const Values&... values) {
    (write(values), ...);
  }
  std::string take() { return std::move(bytes_); }

 private:
  template <class Scalar>
  requires std::is_scalar_v<Scalar>
  void write(Scalar scalar) {
    auto value = static_cast<std::uint64_t>(scalar);
    for (; value >= 0x80; value >>= 7U) bytes_ += static_cast<char>(value | 0x80U);
    bytes_ += static_cast<char>(value);
  }

  template <class Element>
  void write(const std::vector<Element>& elements) {
    write(elements.size());
    for (const Element& element : elements) write(element);
  }

  void write(const std::string& text) {
    write(text.size());
    bytes_ += text;
  }

  void write(const Node& node) {
    add(node.kind, node.lazy, node.broken, node.value_used, node.min, node.max);
    if (!node.is_code()) add(node.name, node.chars.ranges(), node.children);
  }

  void write(const Rule& rule) {
    add(rule.name, rule.kind, rule.origin, rule.broken, rule.is_inline, rule.is_public, rule.mode,
        rule.parameters, rule.body);
  }

  void write(const TokenDeclaration& token) {
    add(token.name, token.is_end, token.alias.has_value());
    if (token.alias) write(*token.alias);
  }

  void write(const Name& name) { add(name.text, name.value, name.kind, name.ignore_case); }
  void write(CharRange range) { add(range.first, range.last); }
  void write(const Statement& statement) { add(statement.keyword); }
  void write(const TypeDeclaration& type) { add(type.name); }
  void write(const PrecedenceDeclaration& level) { add(level.associativity, level.tokens); }
  void write(const Option& option) { add(option.name, option.value); }

  std::string bytes_;
};

}  // namespace

const Option* Document::option(std::string_view name) const {
  const auto found = std::find_if(options.rbegin(), options.rend(),
                                  [&](const Option& each) { return each.name == name; });
  return found == options.rend() ? nullptr : &*found;
}

const Rule* Document::rule_at(Offset offset) const {
  const auto next = std::partition_point(
      rules.begin(), rules.end(), [&](const Rule& rule) { return rule.span.begin <= offset; });
  return next != rules.begin() && (next - 1)->span.touches(offset) ? &*(next - 1) : nullptr;
}

std::string shape_of(const Document& document) {
  const Conventions& conventions = document.conventions;
  ShapeWriter shape;
  shape.add(document.rules, document.statements, document.tokens, document.types,
            document.precedence, document.starts, document.mentions, document.options,
            conventions.generator, conventions.undeclared, conventions.default_precedence,
            conventions.many_entry_rules);
  return shape.take();
}

IndexedDocument::IndexedDocument(Document document) : document_(std::move(document)) {
  for (Rule& rule : document_.rules) {
    walk(rule.body, [&](Node& node) { node.id = nodes_.add(&node); });
  }
}

const Rule& IndexedDocument::rule_of(NodeId id) const {
  return *(std::partition_point(document_.rules.begin(), document_.rules.end(),
                                [&](const Rule& rule) { return rule.body.id <= id; }) -
           1);
}

}  // namespace lookahead
