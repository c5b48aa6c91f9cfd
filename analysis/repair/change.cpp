#include "analysis/repair/change.hpp"

#include <array>
#include <cassert>
#include <map>
#include <optional>
#include <set>

#include "analysis/lexical/unlexer.hpp"
#include "analysis/repair/repair_hooks.hpp"
#include "analysis/rewrite/edits/comments.hpp"
#include "analysis/rewrite/edits/text_edits.hpp"
#include "analysis/rewrite/transformations.hpp"
#include "analysis/snapshot/lexical_queries.hpp"

namespace lookahead {
namespace {

using rewrite::EditableRule;

constexpr auto named_rewrites = std::to_array<NamedRewrite>({
    {"left-factor", "Left-factor all rules",
     [](EditableGrammar& editable, EditableRule* only) { rewrite::left_factor(editable, only); }},
    {"remove-left-recursion", "Remove all left recursion", rewrite::remove_left_recursion},
    {"inline", "Inline all rules that are used once", rewrite::inline_rule},
    {"remove-useless", "Remove all useless rules and tokens", rewrite::remove_useless},
    {"remove-epsilon", "Remove all empty alternatives", rewrite::remove_epsilon},
    {"stratify", "Stratify all operator rules", rewrite::stratify},
    {"to-bnf", "Convert the grammar to plain BNF", rewrite::to_bnf},
    {"to-ebnf", "Convert the grammar to EBNF", rewrite::to_ebnf},
    {"chomsky", "Convert the grammar to Chomsky normal form",
     [](EditableGrammar& editable, EditableRule*) { rewrite::to_chomsky_form(editable); }, true},
    {"greibach", "Convert the grammar to Greibach normal form",
     [](EditableGrammar& editable, EditableRule*) { rewrite::to_greibach_form(editable); }, true},
});

std::unique_ptr<Printer> printer_for(const Snapshot& snapshot) {
  return snapshot.dialect().syntax->make_printer(snapshot.document(), snapshot.source());
}

/// By the token's name: a text that one of its written patterns matches.
const std::map<std::string, std::string>& scanned_texts(const Snapshot& snapshot,
                                                        const Cancellation& stop) {
  static constexpr Query<std::map<std::string, std::string>> query{"scanned texts",
                                                                   DependsOn::Text};
  return snapshot.get(query, stop, [&] {
    std::map<std::string, std::string> texts;
    if (!has_token_patterns(snapshot)) return texts;
    const Origins& origins = snapshot.source_map().origins();
    const Lexicon& lexicon = lexicon_of(snapshot, stop);
    Unlexer unlexer(snapshot.grammar(), origins, lexicon, stop);
    for (const TokenPattern& pattern : lexicon.patterns) {
      if (!pattern.token || !pattern.entity || !pattern.is_written()) continue;
      const auto [entry, is_new] = texts.try_emplace(origins.names[*pattern.entity].identifier);
      if (is_new) entry->second = unlexer.text_of({&*pattern.token, 1}).value_or("");
    }
    return texts;
  });
}

/// A rule that an imported rule uses must stay, like a start rule.
rewrite::RewriteInput rewrite_input(const Snapshot& snapshot, const Printer& printer,
                                    const Cancellation& stop) {
  rewrite::RewriteInput input{snapshot.document(), snapshot.source(), printer, {}, {}, stop};
  input.scanned_text = [&snapshot, stop](const std::string& token) {
    return value_at(scanned_texts(snapshot, stop), token);
  };
  const std::vector<Rule>& rules = snapshot.plain_document().rules;
  const SourceMap map = snapshot.source_map();
  for (const SymbolId start : snapshot.grammar().starts()) {
    const Entity& entity = map.names()[*map.origins().symbols[start].entity];
    if (!entity.rules.empty()) input.starts.push_back(rules[entity.rules[0]].name.text);
  }
  for (const Rule& rule : rules) {
    if (rule.origin != RuleOrigin::Foreign) continue;
    input.foreign_names.push_back(rule.name.text);
    walk(rule.body, [&](const Node& node) {
      if (node.kind == NodeKind::Symbol) input.starts.push_back(node.name.text);
    });
  }
  return input;
}

std::vector<const Problem*> reading_errors(const Snapshot& snapshot) {
  std::vector<const Problem*> errors;
  for (const Problem& problem : snapshot.problems()) {
    if (problem.severity == Severity::Error) errors.push_back(&problem);
  }
  return errors;
}

void refuse_if_comment_is_lost(const Snapshot& before, const Snapshot& after) {
  std::multiset<std::string_view> kept;
  for (const Span comment : after.document().comments)
    kept.insert(trim(after.source().slice(comment)));
  for (const Span comment : before.document().comments) {
    const std::string_view text = trim(before.source().slice(comment));
    if (kept.extract(text) || rewrite::is_empty_marker(text)) continue;
    const auto sets_here = [&](const Instruction& each) {
      return each.kind == InstructionKind::Set && comment.contains(each.span);
    };
    // A fix may give a setting another value.
    if (any_of(before.instructions(), sets_here) &&
        after.instructions().size() >= before.instructions().size())
      continue;
    // Line comments that end up on one line read as one.
    if (after.source().text().find(text) != std::string_view::npos) continue;
    rewrite::refuse("the comment on line ", before.source().line_of(comment.begin) + 1,
                    " would be lost");
  }
}

RewriteResult apply_and_read_back(const Snapshot& snapshot, const Change& change,
                                  const Cancellation& stop) {
  const auto printer = printer_for(snapshot);
  EditableGrammar editable(rewrite_input(snapshot, *printer, stop));
  change.apply(editable);
  RewriteResult result{.edits = rewrite::to_text_edits(editable)};
  if (result.edits.empty()) return result;
  stop.check();
  result.notes = editable.notes();
  result.is_guess = editable.has_guessed();
  result.after = snapshot.with_text(apply_edits(snapshot.source().text(), result.edits));
  const std::vector<const Problem*> errors = reading_errors(*result.after);
  if (errors.size() > reading_errors(snapshot).size()) {
    rewrite::refuse("the result would have an error: ", errors.back()->message);
  }
  if (!rewrite::has_same_rules(editable, result.after->document())) {
    rewrite::refuse("the result cannot be written in this file's notation");
  }
  refuse_if_comment_is_lost(snapshot, *result.after);
  return result;
}

}  // namespace

RewriteResult apply_change(const Snapshot& snapshot, const Change& change,
                           const Cancellation& stop) {
  if (!is_writable(snapshot)) rewrite::refuse("this dialect can only be read");
  const auto enable_operators = repair_hooks_of(snapshot).enable_operators;
  if (!change.needs_operators || enable_operators == nullptr || can_write_operators(snapshot)) {
    return apply_and_read_back(snapshot, change, stop);
  }
  RewriteResult result = apply_and_read_back(*enable_operators(snapshot), change, stop);
  if (result.after)
    result.edits = {edit_between(snapshot.source().text(), result.after->source().text())};
  return result;
}

bool is_writable(const Snapshot& snapshot) {
  return snapshot.dialect().syntax->make_printer != nullptr;
}

bool can_declare_precedence(const Snapshot& snapshot) {
  return rewrite_hooks_of(snapshot.document()).precedence_keyword != nullptr;
}

bool can_write_operators(const Snapshot& snapshot) {
  return printer_for(snapshot)->style().has_operators;
}

std::span<const NamedRewrite> all_rewrites() { return named_rewrites; }

const NamedRewrite* rewrite_named(std::string_view name) {
  return find_first(named_rewrites, [&](const NamedRewrite& each) { return each.name == name; });
}

Change rewrite_change(std::string_view name, const Name* rule) {
  const NamedRewrite* named = rewrite_named(name);
  assert(named != nullptr);
  const std::optional<Name> only = rule == nullptr ? std::nullopt : std::optional(*rule);
  const auto apply = [=](EditableGrammar& editable) {
    named->transform(editable, only ? &rule_in(editable, *only) : nullptr);
  };
  return {only ? fix_id(named->name, *only) : fix_id(named->name), apply, name == "to-ebnf",
          name == "stratify" ? Language::Unproved : Language::Kept};
}

EditableRule& rule_in(EditableGrammar& editable, const Name& name) {
  EditableRule* rule = editable.find(name);
  if (rule == nullptr) rewrite::refuse(in_quotes(name.text), " is not a rule of this file");
  return *rule;
}

}  // namespace lookahead
