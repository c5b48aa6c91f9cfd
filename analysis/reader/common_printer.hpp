#pragma once

#include <string>
#include <string_view>

#include "analysis/model/printer.hpp"
#include "analysis/text/source_text.hpp"

namespace lookahead {

/// Lays rules out in a file's style. A dialect overrides `comment`, and the hooks where its
/// notation differs from `name : a (b | c)* %prec X`.
class CommonPrinter : public Printer {
 public:
  /// `usual` is the style of a file that shows none. Its gaps write a line end as "\n".
  CommonPrinter(const Document& document, const SourceText& source, Style usual);

  const Style& style() const override { return style_; }
  std::string element(const Node& node) const override;
  std::string alternative(const Node& sequence) const override;
  std::string rule(const Rule& rule) const override;
  /// `base_role`, `base_role2`..., or `baseRole` and `BASE_ROLE` where the file has such names.
  Name derived_name(const Name& base, std::string_view role, unsigned attempt) const override;

 protected:
  /// What precedes the arrow: the name and its parameters.
  virtual std::string head(const Rule& rule) const;
  /// One argument of a template.
  virtual std::string argument(const Node& node) const { return contents(node); }
  /// The name and a template's arguments.
  virtual std::string symbol(const Node& node) const;
  /// `x?`, `x*`, `x+`; other bounds are spelled out with these.
  virtual std::string repeat(const Node& node) const;
  /// `%prec X`.
  virtual std::string precedence(const Node& node) const;
  /// A written element with the name that actions know it by. By default the name is dropped.
  virtual std::string labelled(std::string written, std::string_view label) const;

  /// The alternatives of a Choice on one line, without brackets. Any other node is its `element`.
  std::string contents(const Node& node) const;
  /// The element, in brackets if an operator next to it would take only a part of it.
  std::string operand(const Node& node) const;
  /// `x x x*` for `x{2,}`, given how the dialect writes `x`, `x?` and `x*`.
  std::string spelled_out(const Node& repeat, const std::string& once, const std::string& option,
                          const std::string& loop) const;

  const Document& written() const { return written_; }
  const SourceText& source() const { return source_; }
  /// The rule of the file that `rule` is a changed copy of; null if it is a new one.
  const Rule* original_of(const Rule& rule) const;
  /// What tells the names of several attempts apart: nothing, "2", "3"...
  static std::string attempt_suffix(unsigned attempt);
  /// For a constructor to correct what was inferred.
  Style& adjustable_style() { return style_; }

 private:
  std::string unlabelled(const Node& node) const;
  std::string bar_between(std::string_view head) const;

  const Document& written_;
  const SourceText& source_;
  Style style_;
};

}  // namespace lookahead
