#include <memory>

#include "analysis/base/strings.hpp"
#include "analysis/dialects/menhir/dialect.hpp"
#include "analysis/format/format_traits.hpp"
#include "analysis/reader/common_printer.hpp"

namespace lookahead::menhir {
namespace {

constexpr std::string_view unit_action = "{ () }";

/// Menhir's two syntaxes may be mixed in one file, so each rule keeps its own.
class MenhirPrinter : public CommonPrinter {
 public:
  MenhirPrinter(const Document& document, const SourceText& source)
      : CommonPrinter(document, source,
                      {.arrow = ":",
                       .bar = "|",
                       .indent = "  ",
                       .one_per_line = true,
                       .before_arrow = "",
                       .after_arrow = "\n  ",
                       .before_terminator = "\n",
                       .blank_line_between_rules = true}) {
    for (const Rule& rule : document.rules) observe(rule);
    Style& style = adjustable_style();
    prefers_let_ = style.arrow != ":";
    if (prefers_let_) style.arrow = ":=";
    if (has_let_ || 2 * semicolons_ > gaps_) style.separator = "; ";
  }

  std::string comment(std::string_view text) const override {
    // A quote or a bracket would have to be balanced inside an OCaml comment.
    const bool is_safe = text.find_first_of("\"'{") == text.npos && text.find("(*") == text.npos &&
                         text.find("*)") == text.npos;
    return is_safe ? concat("(* ", text, " *)") : concat("// ", text);
  }

  std::string alternative(const Node& sequence) const override {
    return production(sequence, is_let(sequence), true);
  }

  std::string rule(const Rule& rule) const override {
    const bool let = rule.body.children.empty() ? prefers_let_ : is_let(rule.body.children[0]);
    const Style& style = this->style();
    std::string out = rule.is_public ? "%public " : "";
    out += let ? concat("let ", head(rule), rule.is_inline ? " ==" : " :=")
               : concat(rule.is_inline ? "%inline " : "", head(rule),
                        prefers_let_ ? "" : style.before_arrow, ":");
    const std::string bar =
        style.one_per_line ? concat(style.line_end, style.indent, "| ") : std::string(" | ");
    const bool leads_with_bar = style.one_per_line && 2 * leading_bars_ >= written().rules.size();
    for (const Node& sequence : rule.body.children) {
      const bool is_first = &sequence == rule.body.children.data();
      const std::string text = production(sequence, let, &sequence != &rule.body.children.back());
      out += concat(!is_first || leads_with_bar || text.empty() ? bar : style.after_arrow, text);
    }
    if (!let && !style.terminator.empty()) out += concat(style.before_terminator, ";");
    return out;
  }

 protected:
  std::string labelled(std::string written, std::string_view label) const override {
    return concat(label, " = ", written);
  }

  std::string repeat(const Node& node) const override {
    return concat(element(node.children[0]), node.max == 1 ? "?" : node.min == 1 ? "+" : "*");
  }

  std::string argument(const Node& node) const override {
    if (node.kind != NodeKind::Choice) return element(node);
    std::vector<std::string> alternatives;
    for (const Node& sequence : node.children) {
      // A first alternative that is empty needs a bar of its own.
      if (alternatives.empty() && alternative(sequence).empty()) alternatives.emplace_back();
      alternatives.push_back(alternative(sequence));
    }
    return join(alternatives, " | ");
  }

 private:
  void observe(const Rule& rule) {
    has_let_ = has_let_ || is_let_rule(rule);
    const Node& first = rule.body.children[0];
    if (trim(source().slice({first.lead.end, first.span.begin})).ends_with('|')) ++leading_bars_;
    if (rule.is_inline || !rule.parameters.empty() || is_let_rule(rule)) {
      adjustable_style().has_operators = true;
    }
    for (const Node& sequence : rule.body.children) {
      const Node* before = nullptr;
      for (const Node& node : sequence.children) {
        if (!node.matches_input()) continue;
        if (!node.label.empty() || !node.children.empty()) adjustable_style().has_operators = true;
        if (before != nullptr) {
          ++gaps_;
          semicolons_ += source().text()[before->span.end] == ';' ? 1 : 0;
        }
        before = &node;
      }
    }
  }

  /// Whether the rule that the alternative, or a part of it, comes from is written with `let`.
  bool is_let(const Node& sequence) const {
    const Rule* home = nullptr;
    walk(sequence, [&](const Node& node) {
      if (home == nullptr && node.span.begin > 0) home = written().rule_at(node.span.begin);
    });
    return home == nullptr ? prefers_let_ : is_let_rule(*home);
  }

  std::string production(const Node& sequence, bool let, bool may_share) const {
    std::vector<std::string> symbols;
    std::string action;
    std::string before_action;
    std::string after_action;
    for (const Node& node : sequence.children) {
      if (node.matches_input()) symbols.push_back(element(node));
      if (node.is_code()) action = element(node);
      if (node.kind != NodeKind::Precedence) continue;
      (action.empty() && !let ? before_action : after_action) = element(node);
    }
    const bool needs_action =
        let ? symbols.empty() || !after_action.empty() || ends_in_binding(sequence)
            : !may_share || !shares_next_action(sequence);
    if (action.empty() && needs_action) action = unit_action;
    std::string out = join(symbols, let ? "; " : style().separator);
    // Where the syntaxes are mixed, a semicolon before the action suits both.
    if (!out.empty() && !action.empty() && has_let_) out += ';';
    for (const std::string& part : {before_action, action, after_action}) {
      if (!part.empty()) out += concat(out.empty() ? "" : " ", part);
    }
    return out;
  }

  static bool ends_in_binding(const Node& sequence) {
    return !sequence.children.back().label.empty();
  }

  bool has_let_ = false;
  bool prefers_let_ = false;
  std::size_t leading_bars_ = 0;
  std::size_t gaps_ = 0;
  std::size_t semicolons_ = 0;
};

}  // namespace

const FormatTraits format_traits{.allows_opening_bar = true};

std::unique_ptr<Printer> make_printer(const Document& document, const SourceText& source) {
  return std::make_unique<MenhirPrinter>(document, source);
}

}  // namespace lookahead::menhir
