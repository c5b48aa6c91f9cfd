// An alternative with no action does `$$ = $1`, whatever the types are. Given
//
//   %token <text> NAME
//   %type <number> value
//   value: NAME | %empty ;
//
// the first alternative reads a pointer as a number, and the second leaves the value to chance.

#include <algorithm>
#include <map>
#include <set>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/diagnostics/reference_findings.hpp"
#include "analysis/dialects/yacc/bison_checks.hpp"
#include "analysis/reader/action_syntax.hpp"
#include "analysis/reader/host_code.hpp"

namespace lookahead::yacc {
namespace {

class ValueCheck {
 public:
  explicit ValueCheck(BisonCheck& check) : check_(check) {}

  void run() {
    for (const Declaration& each : check_.declarations) {
      if (each.keyword == "%destructor" || each.keyword == "%printer" ||
          each.keyword == "%initial-action") {
        scan_code(each.arguments[0].span, each.keyword);
      }
    }
    const bool knows_types = !has_broken_declaration(check_.snapshot.document());
    for (const Rule& rule : document_.rules) {
      const std::string_view type = check_.type_of(rule.name);
      for (const Node& sequence : rule.body.children) {
        if (sequence.broken) continue;
        const std::vector<const Node*> elements = numbered_elements(document_, sequence);
        bool has_action = false;
        for (const Node& node : sequence.children) {
          const bool is_final =
              node.is_code() && (elements.empty() || elements.back()->span.begin < node.span.begin);
          has_action = has_action || is_final;
          if (node.is_code()) check_action(node, is_final);
          if (node.kind == NodeKind::Annotation) check_annotation(rule, node);
        }
        if (!has_action && !type.empty() && knows_types) check_default(rule, sequence, elements);
        if (has_action && moves_values_) check_moves(rule, sequence);
      }
    }
    check_mixed_references();
  }

 private:
  bool is_go() const { return document_.conventions.host_language == HostLanguage::Go; }

  /// `directive` is empty for the action of a rule. Other code has only `$$` and `@$`.
  void scan_code(Span code, std::string_view directive) {
    static constexpr CodeStops sigils(HostLanguage::C, "$@");
    const std::string_view text = text_.substr(0, code.end);
    CodeScanner scanner(text, document_.conventions.host_language);
    for (std::size_t at = code.begin; (at = scanner.find(at, code.end, sigils)) < code.end;) {
      Reference reference{.span = span_between(at, at + 1)};
      const bool is_read = read_dollar_reference(document_, text, reference) &&
                           (directive.empty() || reference.form == ReferenceForm::Result);
      if (!is_read && directive.empty() && byte_at(text, at + 1) == '.') {
        check_.refuse(reference.span,
                      "a name that starts with a dot needs brackets, as in $[.name]",
                      Code::BadReference);
      } else if (!is_read) {
        check_.warn(reference.span,
                    concat(quoted_source(check_.snapshot.source(), reference.span),
                           directive.empty() ? " starts no reference" : " means nothing in ",
                           directive, ", so Bison copies it into the parser as it is"),
                    Code::BadReference);
      } else if (directive.empty() && !reference.is_location) {
        std::optional<Span>& first = reference.type.empty() ? first_untagged_ : first_tagged_;
        if (!first) first = reference.span;
      }
      at = reference.span.end;
    }
  }

  void check_action(const Node& action, bool is_final) {
    scan_code(action.name.span, "");
    const Span prefix{action.span.begin, action.name.span.begin};
    has_typed_action_ = has_typed_action_ || text_[prefix.begin] == '<';
    if (text_[prefix.begin] == '=') {
      check_.refuse({prefix.begin, prefix.begin + 1}, "Bison takes no '=' before an action")
          .corrections = {{"Remove the '='", {{prefix, ""}}}};
    } else if (text_[prefix.begin] == '<' && is_final) {
      check_.warn(prefix, "this type is ignored: a final action has the type of its rule")
          .corrections = {{"Remove the type", {{prefix, ""}}}};
    } else if (action.kind == NodeKind::Predicate && !action.label.empty()) {
      check_.refuse(action.label, "a predicate has no value, so it takes no label", Code::BadLabel);
    }
  }

  void check_annotation(const Rule& rule, const Node& node) {
    const std::string& keyword = node.name.value;
    if (keyword == "%expect-rr" && check_.text(node.span).starts_with("%expect_")) {
      const Span span = span_between(node.span.begin, node.span.begin + keyword.size());
      check_
          .warn(span, "'%expect_rr' is deprecated: Bison now writes '%expect-rr'", Code::Deprecated)
          .corrections = {check_.replacement(span, keyword)};
    }
    if (keyword != "%dprec" && keyword != "%merge") return;
    if (!is_glr_) {
      check_.warn(node.span, concat(keyword, " has no effect without %glr-parser")).cause =
          concat(keyword, " in ", rule.name.text);
    }
    if (keyword != "%merge") return;
    const std::string& function = node.children[0].name.text;
    if (function == "<>" || function == "<*>")
      check_.refuse(node.span, "%merge needs the name of a function, as in <merge>");
    const Rule*& first = merged_by_[function];
    if (first == nullptr || check_.type_of(first->name).empty()) first = &rule;
    if (check_.type_of(first->name) == check_.type_of(rule.name)) return;
    check_
        .refuse(
            node.span,
            concat(function, " already merges values of <", check_.type_of(first->name), ">, and ",
                   in_quotes(rule.name.text), " ", has_type(check_.type_of(rule.name))),
            Code::TypeClash)
        .related = {{first->name.span, "it merges this rule"}};
  }

  static std::string has_type(std::string_view type) {
    return type.empty() ? "has no type" : concat("is <", type, ">");
  }

  void check_default(const Rule& rule, const Node& sequence,
                     const std::vector<const Node*>& elements) {
    const std::string_view type = check_.type_of(rule.name);
    const std::string result = concat(in_quotes(rule.name.text), " is <", type, ">");
    if (elements.empty()) {
      Finding& finding = check_.warn(
          sequence.span.empty() ? sequence.lead : sequence.span,
          concat(result, ", but this empty alternative has no action, so its value is undefined"),
          Code::TypeClash);
      finding.cause = concat(rule.name.text, ":");
      finding.notes = {"fix: add an action that sets $$"};
      return add_zero(finding, sequence, type, false);
    }
    const Node& first = *elements[0];
    if (check_.type_of(first) == type) return;
    if (!first.is_code() &&
        check_.names[check_.names.of_node(first.id)].kind == EntityKind::Undefined)
      return;
    Finding& finding =
        check_.warn(sequence.span,
                    concat(result, ", but with no action it takes the value of ",
                           first.is_code() ? "the mid-rule action" : in_quotes(first.name.text),
                           ", which ", has_type(check_.type_of(first))),
                    Code::TypeClash);
    finding.cause = concat(rule.name.text, ": ", describe(sequence));
    finding.notes = {"fix: add an action that sets $$"};
    add_copies(finding, sequence, elements, type);
    add_zero(finding, sequence, type, true);
  }

  /// Offers each element of the right type. It is the obvious fix if no other has a value.
  void add_copies(Finding& finding, const Node& sequence, const std::vector<const Node*>& elements,
                  std::string_view type) {
    constexpr std::size_t max_copies = 3;
    const auto has_value = [&](const Node* each) { return !check_.type_of(*each).empty(); };
    const bool is_obvious = count_if(elements, has_value) == 1;
    for (std::size_t index = 0; index < elements.size(); ++index) {
      if (check_.type_of(*elements[index]) != type || finding.corrections.size() == max_copies)
        continue;
      const std::string value = concat("$", index + 1);
      const bool must_move = is_variant_ && !moves_values_;
      finding.corrections.push_back(
          assignment(sequence, must_move ? concat("std::move(", value, ")") : value, !is_obvious));
    }
  }

  void add_zero(Finding& finding, const Node& sequence, std::string_view type,
                bool is_users_choice) {
    const auto [zero, is_new] = zero_of_type_.try_emplace(type);
    if (is_new) zero->second = zero_of(type);
    if (!zero->second.empty())
      finding.corrections.push_back(assignment(sequence, zero->second, is_users_choice));
  }

  /// Empty unless the type is plainly a pointer or a number.
  std::string_view zero_of(std::string_view tag) const {
    if (is_variant_) return "{}";
    if (is_go()) return "";
    const std::string_view type = declared_type(tag);
    if (type.ends_with('*')) return text_.find("nullptr") != text_.npos ? "nullptr" : "NULL";
    const std::string_view last = type.substr(type.find_last_of(" \t") + 1);
    return contains(split("int long short char unsigned float double size_t", ' '), last) ? "0"
                                                                                          : "";
  }

  /// What stands before the member's name in `%union`; with no union, the tag is the type.
  std::string_view declared_type(std::string_view tag) const {
    const Declaration* declaration = check_.find("%union");
    if (declaration == nullptr) return document_.option("api.value.type") == nullptr ? "" : tag;
    const std::string_view members = check_.text(declaration->arguments.back().span);
    const std::string wanted = concat(tag, ";");
    for (auto at = members.find(wanted); at != members.npos; at = members.find(wanted, at + 1)) {
      if (is_word_char(members[at - 1])) continue;
      const std::size_t begin = members.find_last_of(";{\n", at) + 1;
      return trim(members.substr(begin, at - begin));
    }
    return "";
  }

  Correction assignment(const Node& sequence, std::string_view value, bool is_users_choice) const {
    const std::string action = concat("{ $$ = ", value, is_go() ? " }" : "; }");
    Offset end = sequence.span.end;
    // A comment such as /* empty */ stands for the body.
    const std::size_t next = bytes_end(text_, end, is_space);
    if (sequence.span.empty() && has_at(text_, next, "/*"))
      end = static_cast<Offset>(std::min(text_.find("*/", next + 2), text_.size() - 2) + 2);
    return {concat("Add the action ", action), {{{end, end}, " " + action}}, is_users_choice};
  }

  /// With `api.value.automove`, the first use of a value empties it.
  void check_moves(const Rule& rule, const Node& sequence) {
    std::set<const Node*> moved;
    for (const Reference& each : find_references(document_, text_, rule, sequence)) {
      if (each.referent != Referent::Element || each.is_location || each.target == each.action)
        continue;
      if (moved.insert(each.target).second) continue;
      check_.findings
          .emplace_back(
              bad_reference(check_.snapshot.source(), rule, each.span,
                            concat(quoted_source(check_.snapshot.source(), each.span),
                                   " is used again after api.value.automove has moved it")))
          .severity = Severity::Warning;
    }
  }

  /// Where no declaration gives a type, one in an action makes Bison ask for all.
  void check_mixed_references() {
    if (!first_tagged_ || !first_untagged_ || has_typed_action_ ||
        any_of(document_.statements,
               [](const Statement& each) { return each.keyword == "%union"; }) ||
        any_of(document_.types, [](const TypeDeclaration& each) { return !each.type.empty(); })) {
      return;
    }
    check_
        .refuse(*first_tagged_,
                concat(quoted_source(check_.snapshot.source(), *first_tagged_),
                       " has a type, so every value needs one, and no symbol has any"),
                Code::BadReference)
        .related = {{*first_untagged_, "this has none"}};
  }

  bool is_set(std::string_view variable, std::string_view value) const {
    const Option* option = document_.option(variable);
    return option != nullptr && option->value == value;
  }

  BisonCheck& check_;
  const Document& document_ = check_.document;
  std::string_view text_ = check_.snapshot.source().text();
  bool is_glr_ = is_glr(document_);
  bool is_variant_ = is_set("api.value.type", "variant");
  bool moves_values_ = is_set("api.value.automove", "") || is_set("api.value.automove", "true");
  bool has_typed_action_ = false;
  std::optional<Span> first_tagged_;
  std::optional<Span> first_untagged_;
  std::map<std::string_view, const Rule*> merged_by_;
  std::map<std::string_view, std::string_view> zero_of_type_;
};

}  // namespace

void check_values(BisonCheck& check) { ValueCheck(check).run(); }

}  // namespace lookahead::yacc
