#include <memory>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/dialects/abnf/dialect.hpp"
#include "analysis/reader/common_printer.hpp"

namespace lookahead::abnf {
namespace {

Style usual_abnf_style() {
  return {.arrow = "=",
          .extending_arrow = "=/",
          .bar = "/",
          .empty = "\"\"",
          .indent = "    ",
          .has_operators = true,
          .bar_under_arrow = true};
}

class AbnfPrinter final : public CommonPrinter {
 public:
  AbnfPrinter(const Document& document, const SourceText& source)
      : CommonPrinter(document, source, usual_abnf_style()) {
    // A line that is not indented starts a rule.
    if (style().indent.empty()) adjustable_style().indent = "    ";
  }

  std::string rule(const Rule& rule) const override {
    std::string out = CommonPrinter::rule(rule);
    const Rule* original = original_of(rule);
    if (original != nullptr &&
        source().slice(original->body.children.front().lead) == style().extending_arrow) {
      out.insert(out.find('=') + 1, "/");
    }
    return out;
  }

  std::string comment(std::string_view text) const override { return concat("; ", text); }

  Name derived_name(const Name& base, std::string_view role, unsigned attempt) const override {
    std::string_view stem = base.kind == NameKind::Identifier ? base.text : base.value;
    const auto fits = [](char c) { return is_word_char(c) || c == '-'; };
    if (stem.empty() || !is_letter(stem[0]) || !all_of(stem, fits)) stem = "token";
    const std::string text = concat(stem, "-", role, attempt_suffix(attempt));
    return {.text = text, .value = ascii_lower(text)};
  }

  std::string element(const Node& node) const override {
    return CommonPrinter::element(is_separated_list(node) ? node.children[0] : node);
  }

 protected:
  std::string repeat(const Node& node) const override {
    const Node& child = node.children.front();
    const bool is_list = node.name.text == list_sign;
    if (node.min == 0 && node.max == 1 && !is_list) return concat("[", contents(child), "]");
    const bool is_option = child.kind == NodeKind::Repeat && child.min == 0 && child.max == 1 &&
                           child.name.text.empty();
    const std::string once = is_option ? element(child) : operand(child);
    if (node.min == node.max && !is_list) return concat(node.min, once);
    return concat(node.min == 0 ? "" : concat(node.min), is_list ? list_sign : "*",
                  node.max == unbounded ? "" : concat(node.max), once);
  }
};

}  // namespace

std::unique_ptr<Printer> make_printer(const Document& document, const SourceText& source) {
  return std::make_unique<AbnfPrinter>(document, source);
}

}  // namespace lookahead::abnf
