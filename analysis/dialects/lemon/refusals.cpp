// Lemon has no warnings: it ends with a failure for a conflict, and for a rule that its parser
// never reduces. So this raises those findings to errors, and adds what else Lemon refuses.

#include <map>
#include <set>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/diagnostics/byte_order_mark.hpp"
#include "analysis/dialects/lemon/dialect.hpp"
#include "analysis/dialects/lemon/refusals.hpp"
#include "analysis/grammar/sets.hpp"
#include "analysis/reader/recovering_reader.hpp"
#include "analysis/snapshot/lr_queries.hpp"

namespace lookahead::lemon {
namespace {

/// Those of Lemon's ports to PHP, Go and Rust.
constexpr std::string_view directives_of_ports =
    "%declare_class %include_class %import %derive_token %extra_token %module";

void review_unknown_directive(const Snapshot& snapshot, Finding& finding) {
  const std::string_view written = snapshot.source().slice(finding.span);
  if (contains(split(directives_of_ports, ' '), written)) return;
  finding.severity = Severity::Error;
  if (const auto meant = likely_directive(written, known_directives()))
    finding.corrections = {{concat("Write ", *meant), {{finding.span, std::string(*meant)}}}};
}

class SeverityReview {
 public:
  SeverityReview(const Snapshot& snapshot, const Cancellation& stop)
      : snapshot_(snapshot), stop_(stop) {}

  void review(Finding& finding) {
    // Lemon makes a parser even of a start rule that can never finish.
    if (finding.code == Code::UnproductiveRule) finding.severity = Severity::Warning;
    if (finding.severity == Severity::Warning && is_refused(finding))
      finding.severity = Severity::Error;
  }

 private:
  bool is_refused(const Finding& finding) {
    if (finding.code == Code::UnreachableRule) return is_never_reached(finding.subject.symbols[0]);
    if (finding.subject.parser.kind != ParserKind::Lalr1) return false;
    if (finding.code == Code::NeverReduced) return !yields_to_error(finding.subject.productions[0]);
    return finding.code == Code::ShiftReduce || finding.code == Code::ReduceReduce;
  }

  /// Unlike our table, Lemon's keeps what is only reached through a rule that cannot finish.
  bool is_never_reached(SymbolId symbol) {
    const Grammar& grammar = snapshot_.grammar();
    if (reached_.empty()) reached_ = symbols_reached_from(grammar, grammar.accept());
    const Rule* rule = snapshot_.source_map().rule_of(grammar.productions_of(symbol).front());
    return !rule->is_inline && !std::binary_search(reached_.begin(), reached_.end(), symbol);
  }

  /// A reduction that %nonassoc turns into an error still counts for Lemon.
  bool yields_to_error(ProductionId production) {
    if (!yielding_) {
      yielding_.emplace();
      for (const Resolution& each :
           parse_table(snapshot_, ParserKind::Lalr1, stop_).resolutions()) {
        if (each.outcome == Outcome::Error) yielding_->insert(each.production);
      }
    }
    return yielding_->contains(production);
  }

  const Snapshot& snapshot_;
  const Cancellation& stop_;
  std::vector<SymbolId> reached_;
  std::optional<std::set<ProductionId>> yielding_;
};

/// A rule and its first symbol may share a label, and then share their value too.
void check_shared_labels(const Snapshot& snapshot, Findings& findings) {
  const Document& document = snapshot.document();
  const SourceText& source = snapshot.source();
  const auto declared = [&](std::string_view option) {
    const Option* found = document.option(option);
    return found == nullptr ? "" : trim(source.slice(found->value_span));
  };
  const std::string_view token_type = declared("token_type");
  const std::string_view default_type = declared("default_type");
  std::map<std::string_view, std::string_view> types;
  for (const auto& [name, type] : document.types) types.emplace(name.text, type);
  std::set<std::string_view> classes;
  for (const Rule& rule : document.rules) {
    if (rule.is_inline) classes.insert(rule.name.text);
  }
  const auto type_of = [&](std::string_view name) {
    if (name.empty() || is_upper(name[0]) || classes.contains(name)) return token_type;
    if (types.contains(name)) return types.at(name);
    return default_type.empty() ? token_type : default_type;
  };
  for (const Rule& rule : document.rules) {
    const std::vector<Node>& nodes = rule.body.children[0].children;
    if (rule.broken || rule.label.empty() || nodes.empty() ||
        source.slice(nodes[0].label) != source.slice(rule.label)) {
      continue;
    }
    const std::string_view left = type_of(rule.name.text);
    const std::string_view right = type_of(nodes[0].name.text);
    if (left == right) continue;
    const auto shown = [](std::string_view type) {
      return type.empty() ? "the tokens' type" : in_quotes(type);
    };
    findings.push_back(
        {.code = Code::TypeClash,
         .severity = Severity::Error,
         .span = nodes[0].label,
         .message = concat("the label ", in_quotes(source.slice(rule.label)), " has ", shown(right),
                           " here, and ", shown(left), " for ", in_quotes(rule.name.text)),
         .related = {{rule.label, "the same label"}},
         .notes = {"fix: give the two a label each, and convert the value in an action"}});
  }
}

/// Lemon must meet a `%token_class` before any other mention of its name.
void check_token_classes(const Document& document, Findings& findings) {
  std::map<std::string_view, const Rule*> classes;
  for (const Rule& rule : document.rules) {
    if (rule.is_inline) classes.emplace(rule.name.text, &rule);
  }
  std::set<const Rule*> reported;
  const auto check = [&](const Name& name, bool defines) {
    const Rule* token_class = value_at(classes, std::string_view(name.text));
    if (token_class == nullptr || &name == &token_class->name) return;
    if ((!defines && token_class->span.begin < name.span.begin) ||
        !reported.insert(token_class).second)
      return;
    findings.push_back(
        {.code = Code::BadDeclaration,
         .severity = Severity::Error,
         .span = name.span,
         .message = concat(in_quotes(name.text),
                           defines ? " is a %token_class, and can have no other definition"
                                   : " is used before its %token_class"),
         .related = {{token_class->name.span, "declared here"}}});
  };
  if (classes.empty()) return;
  for (const Rule& rule : document.rules) {
    check(rule.name, true);
    walk(rule.body, [&](const Node& node) { check(node.name, false); });
  }
  for (const TypeDeclaration& type : document.types) check(type.name, false);
  for (const Name& name : document.mentions) check(name, false);
}

}  // namespace

void check_as_lemon(const Snapshot& snapshot, const CheckOptions& options, Findings& findings) {
  // While a rule is half typed, others may only seem to be out of reach.
  const bool is_whole = none_of(snapshot.document().problems, [](const Problem& each) {
    return each.severity == Severity::Error;
  });
  SeverityReview severities(snapshot, options.stop);
  for (Finding& finding : findings) {
    if (finding.code == Code::UnknownDirective) review_unknown_directive(snapshot, finding);
    if (finding.code == Code::SyntaxError && snapshot.source().slice(finding.span) == "\u00A0") {
      finding.severity = Severity::Error;
      finding.corrections = {{"Write a plain blank", {{finding.span, " "}}}};
    }
    if (is_whole && snapshot.settings().start.empty()) severities.review(finding);
  }
  if (is_whole) check_shared_labels(snapshot, findings);
  check_token_classes(snapshot.document(), findings);
  refuse_byte_order_mark(snapshot, findings);
}

}  // namespace lookahead::lemon
