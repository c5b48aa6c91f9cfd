// Labels, parameters, return values and locals. All become members of one generated class.

#include <map>
#include <unordered_set>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/dialects/antlr4/attributes.hpp"
#include "analysis/dialects/antlr4/file_check.hpp"

namespace lookahead::antlr4 {
namespace {

bool is_rule_call(const Node& node) {
  return node.kind == NodeKind::Symbol && !node.name.is_literal() && !is_token_name(node.name.text);
}

class LabelChecker {
 public:
  explicit LabelChecker(FileCheck& file) : file_(file) {
    for (const TokenDeclaration& token : file.written.tokens) tokens_.insert(token.name.text);
    for (const Rule& rule : file.written.rules) {
      if (rule.kind != RuleKind::Syntax) continue;
      walk(rule.body, [&](const Node& node) {
        if (node.kind == NodeKind::Symbol && is_token_name(node.name.text))
          tokens_.insert(node.name.text);
      });
    }
    for (const Rule& rule : file.plain.rules) {
      if (rule.origin != RuleOrigin::Foreign) continue;
      for (const Node& alternative : rule.body.children) first_owner(label_of(alternative), rule);
    }
  }

  void check(const Rule& rule) {
    members_.clear();
    if (const RuleSignature* signature = file_.signature_of(rule.name.text)) {
      declare(signature->arguments, "parameter");
      declare(signature->returns, "return value");
      declare(signature->locals, "local");
    }
    check_alternative_labels(rule);
    // Each labelled alternative has a class of its own. ANTLR compares those of one name only
    // where it rewrites left recursion.
    const bool joins_namesakes = is_left_recursive(rule);
    std::map<std::string, Labels> classes;
    for (const Node& alternative : rule.body.children) {
      const std::string name = label_of(alternative).text;
      if (alternative.broken) continue;
      Labels& labels = classes[name];
      if (!name.empty() && !joins_namesakes) labels.clear();
      walk(alternative, [&](const Node& node) {
        if (!node.label.empty()) check_label(node, labels);
        if (is_rule_call(node)) check_arguments(node);
      });
      check_left_call(rule, alternative);
    }
  }

 private:
  struct Member {
    Span span;
    std::string what;
  };
  using Labels = std::map<std::string_view, Member>;
  struct Owner {
    const Rule* rule;
    Span label;
  };

  void check_is_free(Span name, std::string_view what) {
    const std::string_view word = file_.text_of(name);
    const Rule* rule = is_token_name(word) ? nullptr : file_.rule_named(word);
    const auto member = members_.find(word);
    const bool is_member = member != members_.end() && member->second.what != what;
    if (rule == nullptr && !is_member && !tokens_.contains(word)) return;
    const std::string other = is_member ? member->second.what : rule != nullptr ? "rule" : "token";
    Finding& finding = file_.error(Code::BadLabel, name, "the ", what, " ", in_quotes(word),
                                   " has the name of a ", other);
    if (!is_member && rule == nullptr) return;
    finding.related = {
        {is_member ? member->second.span : rule->name.span, concat("the ", other, " is here")}};
  }

  void declare(Span list, const std::string& what) {
    for (const DeclaredAttribute& attribute : declared_attributes(file_.text, list)) {
      if (attribute.name.empty()) {
        file_.error(Code::BadLabel, attribute.declaration, "this ", what, " has no name");
        continue;
      }
      check_is_free(attribute.name, what);
      members_.try_emplace(file_.text_of(attribute.name), Member{attribute.name, what});
    }
  }

  /// Its class starts with a capital, so the case of the first letter makes no difference.
  static std::string folded(const std::string& label) { return uncapitalised(label); }

  Owner first_owner(const Name& label, const Rule& rule) {
    if (label.text.empty()) return {&rule, {}};
    return owners_.try_emplace(folded(label.text), Owner{&rule, label.span}).first->second;
  }

  void check_alternative_labels(const Rule& rule) {
    // ANTLR makes a set of such a rule, and drops any later label in silence.
    const bool is_set = is_token_set(rule.body) && label_of(rule.body.children[0]).text.empty();
    const Node* bare = nullptr;
    Span first_label;
    for (const Node& alternative : rule.body.children) {
      const Name label = label_of(alternative);
      if (label.text.empty()) {
        if (bare == nullptr) bare = &alternative;
        continue;
      }
      check_spelling(file_, label);
      if (is_set) continue;
      if (first_label.empty()) first_label = label.span;
      const Owner owner = first_owner(label, rule);
      if (const Rule* namesake = file_.rule_named(folded(label.text))) {
        file_
            .error(Code::BadLabel, label.span, "the label ", in_quotes(label.text),
                   " would give a class the same name as the rule ", in_quotes(namesake->name.text))
            .related = {{namesake->name.span, "the rule is here"}};
      } else if (owner.rule->name.text != rule.name.text) {
        file_
            .error(Code::BadLabel, label.span, "the label ", in_quotes(label.text),
                   " belongs to the rule ", in_quotes(owner.rule->name.text), " already")
            .related = {{owner.label, "first used here"}};
      }
    }
    if (bare == nullptr || first_label.empty() || rule.broken) return;
    file_
        .error(Code::BadLabel, bare->span.empty() ? bare->lead : bare->span, "this alternative of ",
               in_quotes(rule.name.text), " has no label; ANTLR wants one on all or on none")
        .related = {{first_label, "another has this label"}};
  }

  static bool is_token_set(const Node& group) {
    return group.children.size() > 1 && all_of(group.children, [](const Node& alternative) {
             const auto is_token = [](const Node& each) {
               return each.kind == NodeKind::Symbol && each.label.empty() && !is_rule_call(each);
             };
             const auto is_element = [](const Node& each) {
               return each.kind != NodeKind::Annotation;
             };
             return count_if(alternative.children, is_element) == 1 &&
                    any_of(alternative.children, is_token);
           });
  }

  void check_label(const Node& node, Labels& labels) {
    const std::string_view name = file_.text_of(node.label);
    check_spelling(file_, {.text = concat(name), .span = node.label});
    check_is_free(node.label, "label");
    if (node.kind == NodeKind::Choice && !is_token_set(node)) {
      file_.error(Code::BadLabel, node.label, "the label ", in_quotes(name),
                  " is on a group, which must then be a choice of two or more single tokens");
      return;
    }
    const bool is_list = file_.has_list_label(node);
    const std::string what =
        is_rule_call(node) ? concat(is_list ? "a list of " : "one ", in_quotes(node.name.text))
        : is_list          ? "a list of tokens"
                           : "one token";
    const Member& first = labels.try_emplace(name, Member{node.label, what}).first->second;
    if (first.what == what) return;
    file_
        .error(Code::BadLabel, node.label, "the label ", in_quotes(name), " holds ", what,
               " here, but ", first.what, " before")
        .related = {{first.span, concat("here it holds ", first.what)}};
  }

  void check_arguments(const Node& call) {
    const RuleSignature* callee = file_.signature_of(call.name.text);
    const Span given = file_.arguments_of(call);
    if (callee == nullptr || given.empty() == callee->arguments.empty()) return;
    if (given.empty()) {
      file_
          .error(Code::BadReference, call.name.span, in_quotes(call.name.text),
                 " has parameters, so it needs arguments in square brackets")
          .related = {{callee->arguments, "its parameters are here"}};
    } else {
      file_.error(Code::BadReference, given, in_quotes(call.name.text), " has no parameters")
          .corrections = {file_.removal(given, "the arguments")};
    }
  }

  void check_left_call(const Rule& rule, const Node& alternative) {
    const Node* first = find_first(
        alternative.children, [](const Node& each) { return each.kind != NodeKind::Annotation; });
    if (first == nullptr || first->name.text != rule.name.text ||
        first->span.end == first->name.span.end)
      return;
    file_.error(Code::BadReference, {first->name.span.end, first->span.end},
                "a left-recursive call can have neither arguments nor options");
  }

  FileCheck& file_;
  std::unordered_set<std::string_view> tokens_;  ///< Those that the parser's text names.
  std::map<std::string, Owner> owners_;          ///< Of the labels of alternatives.
  std::map<std::string_view, Member> members_;   ///< What the current rule's signature declares.
};

}  // namespace

void check_labels(FileCheck& file) {
  LabelChecker checker(file);
  for (const Rule& rule : file.written.rules) {
    file.stop.check();
    if (rule.kind == RuleKind::Syntax) checker.check(rule);
  }
}

}  // namespace lookahead::antlr4
