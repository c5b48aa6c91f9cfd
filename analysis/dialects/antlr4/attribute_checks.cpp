// Resolves each `$x` and `$x.y` of the code in a file.
//
// An action sees its rule's attributes, and the labels and symbols of its own outermost
// alternative. A left-recursive rule is rewritten to one alternative, so there it sees those of
// all. `@init`, `@after` and the handlers see every label, but no symbol.

#include <array>
#include <map>
#include <set>

#include "analysis/base/ranges.hpp"
#include "analysis/dialects/antlr4/attributes.hpp"
#include "analysis/dialects/antlr4/file_check.hpp"

namespace lookahead::antlr4 {
namespace {

constexpr auto attributes_of_tokens =
    std::to_array<std::string_view>({"channel", "index", "int", "line", "pos", "text", "type"});
constexpr auto attributes_of_rules =
    std::to_array<std::string_view>({"ctx", "parser", "start", "stop", "text"});

class AttributeChecker {
 public:
  explicit AttributeChecker(FileCheck& file) : file_(file) {}

  void run() {
    for (const NamedAction& action : file_.declarations.actions)
      check_code(action.code, nullptr, {});
    for (const Rule& rule : file_.written.rules) {
      file_.stop.check();
      const bool has_dollar = file_.text_of(rule.span).find('$') != std::string_view::npos;
      if (has_dollar && file_.signature_of(rule.name.text) != nullptr) check_rule(rule);
    }
  }

 private:
  using Form = AttributeReference::Form;
  using Names = std::set<std::string_view>;

  struct Element {
    std::string_view rule;  ///< Empty for a token.
    bool is_list = false;
  };
  using Scope = std::map<std::string_view, Element>;

  struct Attributes {
    Names readable;  ///< By its callers.
    Names all;
  };

  /// Null if the rule's signature is not known.
  const Attributes* attributes_of(std::string_view rule) {
    const RuleSignature* signature = file_.signature_of(rule);
    if (signature == nullptr) return nullptr;
    const auto [entry, is_new] = attributes_.try_emplace(rule);
    Attributes& attributes = entry->second;
    if (!is_new) return &attributes;
    const auto add = [&](Span list) {
      for (const DeclaredAttribute& each : declared_attributes(file_.text, list))
        attributes.all.insert(file_.text_of(each.name));
    };
    attributes.all.insert(attributes_of_rules.begin(), attributes_of_rules.end());
    add(signature->returns);
    attributes.readable = attributes.all;
    add(signature->arguments);
    add(signature->locals);
    return &attributes;
  }

  void add_elements(const Rule& rule, const Node& alternative, bool with_symbols, Scope& scope) {
    // The rewriting of left recursion removes the first call, and keeps its label.
    const Node* first = find_first(
        alternative.children, [](const Node& each) { return each.kind != NodeKind::Annotation; });
    walk(alternative, [&](const Node& node) {
      const std::string& name = node.name.text;
      const bool is_named = node.kind == NodeKind::Symbol && !node.name.is_literal();
      const std::string_view callee = is_named && !is_token_name(name) ? name : std::string_view();
      if (!node.label.empty())
        scope[file_.text_of(node.label)] = {callee, file_.has_list_label(node)};
      if (with_symbols && is_named && (&node != first || name != rule.name.text))
        scope.try_emplace(name, Element{callee});
    });
  }

  void check_rule(const Rule& rule) {
    const bool is_one_scope = is_left_recursive(rule);
    if (is_one_scope && rule.broken) return;
    Scope whole;
    for (const Node& alternative : rule.body.children)
      add_elements(rule, alternative, false, whole);
    for (const Span code : file_.signature_of(rule.name.text)->actions) {
      if (!rule.broken) check_code(code, &rule, whole);
    }
    for (const Node& alternative : rule.body.children) add_elements(rule, alternative, true, whole);
    for (const Node& alternative : rule.body.children) {
      if (alternative.broken) continue;
      Scope own;
      add_elements(rule, alternative, true, own);
      walk(alternative, [&](const Node& node) {
        const bool is_call = node.kind == NodeKind::Symbol && rule.kind == RuleKind::Syntax;
        const Span code = node.is_code() ? node.name.span
                          : is_call      ? file_.arguments_of(node)
                                         : Span();
        check_code(code, &rule, is_one_scope ? whole : own);
      });
    }
  }

  /// `rule` is null for a named action of the file.
  void check_code(Span code, const Rule* rule, const Scope& scope) {
    for (const AttributeReference& reference : attribute_references(file_.text, code)) {
      if (reference.form == Form::NonLocal) {
        check_non_local(reference);
      } else if (rule != nullptr && rule->kind == RuleKind::Syntax) {
        check_reference(reference, *rule, scope);
      } else {
        offer_escape(refuse(reference, " means nothing in ",
                            rule == nullptr ? "a named action of the file" : "a lexer rule"));
      }
    }
  }

  Finding& refuse(const AttributeReference& reference, const auto&... reason) {
    return file_.error(Code::BadReference, reference.span, in_quotes(file_.text_of(reference.span)),
                       reason...);
  }

  static void offer_escape(Finding& finding) {
    const Offset dollar = finding.span.begin;
    finding.notes = {"antlr: a plain dollar is written '\\$', even in a string or a comment"};
    finding.corrections.push_back({"Escape the dollar", {{{dollar, dollar}, "\\"}}, true});
  }

  void check_member(const AttributeReference& reference, const auto& known,
                    std::string_view owner) {
    const std::string_view member = file_.text_of(reference.member);
    if (contains(known, member)) return;
    Finding& finding = file_.error(Code::BadReference, reference.member, owner,
                                   " has no attribute ", in_quotes(member));
    if (file_.may_suggest())
      file_.suggest(finding, reference.member, std::vector(known.begin(), known.end()));
  }

  void check_non_local(const AttributeReference& reference) {
    const std::string_view rule = file_.text_of(reference.name);
    if (const Attributes* attributes = attributes_of(rule)) {
      check_member(reference, attributes->all, in_quotes(rule));
    } else if (file_.rule_named(rule) == nullptr && file_.knows_all_names()) {
      refuse(reference, " needs a rule ", in_quotes(rule), ", and there is none");
    }
  }

  void check_reference(const AttributeReference& reference, const Rule& rule, const Scope& scope) {
    const std::string_view name = file_.text_of(reference.name);
    if (attributes_of(rule.name.text)->all.contains(name)) return;
    const auto found = scope.find(name);
    if (found == scope.end()) return report_unknown(reference, rule, scope);
    const Element& element = found->second;
    if (reference.form == Form::Assignment) {
      refuse(reference, " cannot be assigned, as it is no parameter, return value or local");
    } else if (reference.form == Form::Plain) {
      if (element.rule.empty() || element.is_list) return;
      refuse(reference, " stands for a rule, so it needs an attribute, as in '$", name, ".ctx'")
          .corrections = {{"Add '.ctx'", {{{reference.span.end, reference.span.end}, ".ctx"}}}};
    } else if (element.is_list) {
      refuse(reference, " asks a list for an attribute, but only its items have any");
    } else if (element.rule.empty()) {
      check_member(reference, attributes_of_tokens, "a token");
    } else if (const Attributes* callee = attributes_of(element.rule)) {
      const std::string_view member = file_.text_of(reference.member);
      if (callee->all.contains(member) && !callee->readable.contains(member)) {
        refuse(reference, " is private to ", in_quotes(element.rule),
               "; a caller can read only what it returns");
      } else {
        check_member(reference, callee->readable, in_quotes(element.rule));
      }
    }
  }

  void report_unknown(const AttributeReference& reference, const Rule& rule, const Scope& scope) {
    const std::string_view name = file_.text_of(reference.name);
    if (name == rule.name.text) {
      refuse(reference, " names the rule itself, whose attributes are written alone, as '$text'");
      return;
    }
    Finding& finding = file_.error(Code::BadReference, {reference.span.begin, reference.name.end},
                                   "'$", name, "' names nothing that this action can see");
    if (file_.may_suggest()) {
      const Names& own = attributes_of(rule.name.text)->all;
      std::vector<std::string_view> known(own.begin(), own.end());
      for (const auto& entry : scope) known.push_back(entry.first);
      file_.suggest(finding, reference.name, known);
    }
    if (finding.corrections.empty() && reference.form == Form::Plain) offer_escape(finding);
  }

  FileCheck& file_;
  std::map<std::string_view, Attributes> attributes_;
};

}  // namespace

void check_attributes(FileCheck& file) { AttributeChecker(file).run(); }

}  // namespace lookahead::antlr4
