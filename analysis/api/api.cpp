#include "analysis/api/api.hpp"

#include <stdexcept>
#include <utility>

#include "analysis/base/strings.hpp"
#include "analysis/diagnostics/check.hpp"
#include "analysis/grammar/spelling.hpp"
#include "analysis/snapshot/encoding_problems.hpp"
#include "analysis/text/encoding.hpp"

namespace lookahead::api {
namespace {

std::shared_ptr<const SourceText> decoded(std::string_view bytes) {
  return saved_source(decode(bytes));
}

Settings settings_from(std::string_view words) {
  Settings settings;
  for (const std::string_view word : split(words, ' ')) {
    if (word.empty()) continue;
    const std::size_t equals = word.find('=');
    if (equals == std::string_view::npos) {
      throw std::invalid_argument(concat("expected NAME=VALUE, not ", in_quotes(word)));
    }
    const auto error = apply_setting(settings, word.substr(0, equals), word.substr(equals + 1));
    if (error) throw std::invalid_argument(*error);
  }
  return settings;
}

Position position_in(const SourceText& source, Offset offset) {
  const LineColumn place = source.position_of(offset, ColumnUnit::CodePoint);
  return {place.line + 1, place.column + 1};
}

}  // namespace

struct Analysis::State {
  std::shared_ptr<const Snapshot> snapshot;
  Explanations explanations;
};

Analysis::Analysis(std::string_view bytes, const Options& options) {
  SnapshotInput input{decoded(bytes), options.path, settings_from(options.settings)};
  input.source = in_set_encoding(input.source, input.flags, {});
  if (options.load) {
    input.load = [load = options.load](std::string_view path) {
      const std::optional<std::string> file = load(path);
      return file ? decoded(*file) : nullptr;
    };
  }
  state_ = std::make_shared<const State>(
      State{Snapshot::make(std::move(input)),
            options.explain ? Explanations::Search : Explanations::None});
}

std::string Analysis::dialect() const { return std::string(state_->snapshot->dialect().name); }

std::vector<Diagnostic> Analysis::diagnostics() const {
  const SourceText& source = state_->snapshot->source();
  std::vector<Diagnostic> diagnostics;
  for (Finding& finding : check(*state_->snapshot, {.explanations = state_->explanations})) {
    diagnostics.push_back({std::string(code_name(finding.code)),
                           std::string(severity_name(finding.severity)), std::move(finding.message),
                           position_in(source, finding.span.begin),
                           position_in(source, finding.span.end), std::move(finding.notes)});
  }
  return diagnostics;
}

std::vector<RuleSets> Analysis::sets() const {
  const Grammar& grammar = state_->snapshot->grammar();
  const Sets& sets = state_->snapshot->sets();
  std::vector<RuleSets> rules;
  for (const SymbolId rule : grammar.nonterminals()) {
    if (rule == grammar.accept() || grammar.is_helper(rule)) continue;
    rules.push_back({grammar.name(rule), sets.nullable[rule],
                     token_names(grammar, sets.first[rule]),
                     token_names(grammar, sets.follow[rule])});
  }
  return rules;
}

}  // namespace lookahead::api
