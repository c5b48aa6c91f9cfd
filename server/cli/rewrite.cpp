#include "analysis/repair/candidate.hpp"
#include "analysis/repair/evaluation.hpp"
#include "server/cli/console.hpp"
#include "server/cli/grammar_file.hpp"
#include "server/render/views/fix_view.hpp"

namespace lookahead::cli {
namespace {

const NamedRewrite& requested_rewrite(const RewriteCommand& command) {
  const NamedRewrite* rewrite = rewrite_named(command.name);
  if (rewrite == nullptr) {
    std::vector<std::string_view> names;
    for (const NamedRewrite& each : all_rewrites()) names.push_back(each.name);
    const std::optional<std::string_view> meant = closest_name(command.name, names);
    const std::vector<std::string> all(names.begin(), names.end());
    throw CannotAnswer(concat("there is no rewrite ", in_quotes(command.name),
                              meant ? concat("; did you mean '", *meant, "'?")
                                    : concat("; expected ", list_in_words(all, "or", all.size()))));
  }
  if (rewrite->is_normal_form && !command.view.rule.empty()) {
    throw CannotAnswer(
        concat("'", command.name, "' rewrites the whole grammar, and takes no --rule"));
  }
  if (command.write) require_file_to_write(command.path);
  return *rewrite;
}

/// Null for the whole grammar. A template or an %inline rule is in the file but not in the Grammar.
const Name* rule_to_rewrite(const Snapshot& snapshot, const ViewRequest& request) {
  for (const Rule& rule : snapshot.document().rules) {
    if (rule.kind == RuleKind::Syntax && rule.name.text == request.rule) return &rule.name;
  }
  const std::optional<SymbolId> symbol = requested_rule(snapshot, request);
  const Name* name = symbol ? written_rule_name(snapshot, *symbol) : nullptr;
  if (symbol && name == nullptr) {
    throw CannotAnswer(concat(in_quotes(request.rule), " is not written in this file"));
  }
  return name;
}

/// The tables of a normal form are large, and of no interest.
Evaluation rewritten_file(const Snapshot& snapshot, const NamedRewrite& rewrite, const Name* rule) {
  const Change change = rewrite_change(rewrite.name, rule);
  if (rewrite.is_normal_form) return evaluate_without_counts(snapshot, change);
  Evaluation result = evaluate(snapshot, change);
  update_expected_conflicts(snapshot, result);
  const std::string counts =
      result.edits.empty() ? "" : describe_counts(problem_counts(snapshot), result.after);
  if (!counts.empty()) result.notes.insert(result.notes.begin(), "this " + counts);
  return result;
}

}  // namespace

ExitStatus run_rewrite(const RewriteCommand& command) {
  const NamedRewrite& rewrite = requested_rewrite(command);
  const GrammarFile file = open_grammar(command.path, command.flags);
  if (report_reading_errors(file)) return ExitStatus::Failed;
  const Snapshot& snapshot = *file.snapshot;
  require_rules(snapshot);
  Evaluation result = rewritten_file(snapshot, rewrite, rule_to_rewrite(snapshot, command.view));
  if (result.refusal) {
    throw CannotAnswer(concat(command.name, " is refused: ", *result.refusal),
                       CannotAnswer::Fault::Grammar);
  }
  const std::string text = apply_edits(snapshot.source().text(), result.edits);
  require_encodable(file, text);
  const std::optional<FixEffect> effect =
      result.snapshot ? effect_of(snapshot, result, {}) : std::nullopt;
  for (const std::string& clause : effect.value_or(FixEffect{}).clauses) {
    result.notes.push_back(clause.starts_with('`') ? clause : "the parser " + clause);
  }
  if (command.write && !result.edits.empty()) replace_grammar(file, text);
  if (command.view.format == Format::Json) {
    Json answer{{"changed", !result.edits.empty()}, {"text", text}, {"notes", result.notes}};
    if (effect) answer.update(effect_json(*effect));
    return print_answer(json_answer(std::move(answer)));
  }
  if (!command.write) print_grammar_text(file, text);
  for (const std::string& note : result.notes) print_error("note: " + note);
  if (result.edits.empty()) print_error("note: there is nothing to change");
  return ExitStatus::Fine;
}

}  // namespace lookahead::cli
