// Names that are used but not defined, and tokens that are defined but not used.

#include <algorithm>
#include <map>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/diagnostics/check_hooks.hpp"

namespace lookahead {
namespace {

/// Each search reads every name of the file, so a file full of mistakes gets only the first few.
constexpr std::size_t max_name_searches = 50;

class NameChecker {
 public:
  NameChecker(const Snapshot& snapshot, Findings& findings)
      : snapshot_(snapshot), findings_(findings) {}

  void check_uses() {
    const bool may_misspell = document_.conventions.undeclared == UndeclaredNames::Tokens;
    const auto entities = names_.entities();
    bool has_suspect = may_misspell;
    for (const EntityId id : entities) has_suspect |= names_[id].kind >= EntityKind::Fragment;
    if (!has_suspect) return;
    for (const Rule& rule : document_.rules) {
      walk(rule.body, [&](const Node& node) {
        if (node.kind == NodeKind::Annotation) skipped_ = node.span;
        if (node.kind != NodeKind::Symbol && node.kind != NodeKind::Precedence) return;
        if (!skipped_.empty() && skipped_.contains(node.span)) return;
        check_use(rule, node.name);
      });
    }
  }

  void check_declarations() {
    for (const Name& start : document_.starts) {
      const std::optional<EntityId> id = names_.find(start);
      if (id && names_[*id].kind == EntityKind::Rule) continue;
      const bool is_token = id && names_[*id].kind == EntityKind::Token;
      report(start, Severity::Error,
             concat("the start symbol ", in_quotes(start.text),
                    is_token ? " is a token, not a rule" : " has no rule"));
    }
    // Elaboration drops templates and inlined rules, which declarations may still name. A dialect
    // whose mentions must be defined has none of those.
    if (hooks_.mentions_are_uses && &document_ != &snapshot_.document()) return;
    const auto check = [&](const Name& name) {
      if (name.kind != NameKind::Identifier || traits_.is_error_token(name.text) ||
          names_.find(name))
        return;
      report(name, Severity::Warning,
             concat(in_quotes(name.text), " is declared, but is neither a token nor a rule"));
    };
    for (const TypeDeclaration& type : document_.types) check(type.name);
    if (hooks_.mentions_are_uses) return;
    std::for_each(document_.mentions.begin(), document_.mentions.end(), check);
  }

  void check_tokens_are_used() {
    if (snapshot_.grammar().starts().empty()) return;
    IdVector<EntityId, bool> is_mentioned(names_.entities().size());
    if (hooks_.mentions_are_uses) {
      for (const Name& name : document_.mentions) {
        if (const auto id = names_.find(name)) is_mentioned[*id] = true;
      }
    }
    for (const EntityId id : names_.entities()) {
      const Entity& entity = names_[id];
      if (entity.kind != EntityKind::Token || entity.first_use || is_mentioned[id]) continue;
      const std::optional<Span> place = reportable_place(entity);
      if (!place) continue;
      const std::string name = entity.identifier.empty() ? entity.shown : entity.identifier;
      findings_.push_back({.code = Code::UnusedToken,
                           .severity = hooks_.unused_token,
                           .span = *place,
                           .message = concat("no rule uses the token ", in_quotes(name)),
                           .cause = name});
    }
  }

 private:
  void check_use(const Rule& rule, const Name& name) {
    const std::optional<EntityId> id = names_.find(name);
    if (!id || name.kind != NameKind::Identifier) return;
    const Entity& entity = names_[*id];
    const bool is_first =
        entity.first_use && snapshot_.source_map().node(*entity.first_use).name.span == name.span;
    const UndeclaredNames undeclared = document_.conventions.undeclared;
    // With no generator to refuse it, the name may be a token that the prose around the rules
    // defines.
    const bool is_refused = undeclared == UndeclaredNames::Errors ||
                            (undeclared != UndeclaredNames::Warnings && traits_.has_generator());
    if (entity.kind == EntityKind::Undefined && is_refused) {
      report(name, Severity::Error, concat(in_quotes(name.text), " is neither a token nor a rule"));
    } else if (entity.kind == EntityKind::Undefined && is_first) {
      report(name, Severity::Warning, concat(in_quotes(name.text), " is not defined in this file"));
    } else if (entity.kind == EntityKind::Fragment && rule.kind == RuleKind::Syntax) {
      findings_.push_back(
          {.code = Code::UndefinedSymbol,
           .span = name.span,
           .message = concat(in_quotes(name.text), " is a fragment, which never becomes a token"),
           .cause = name.text});
    } else if (undeclared == UndeclaredNames::Tokens && is_first && is_misspelt_rule(entity)) {
      report(name, name.text.starts_with('<') ? Severity::Warning : Severity::Hint,
             concat(in_quotes(name.text), " has no rule, so it is read as a token"));
    }
  }

  /// Where any name without a rule is a token, only one that is used once and is spelled nearly as
  /// a rule is suspect. `NUMBER` beside `number`, or `ids` beside `id`, is meant.
  bool is_misspelt_rule(const Entity& entity) {
    constexpr std::size_t min_suspect_length = 5;
    const std::string& name = entity.identifier;
    if (entity.kind != EntityKind::Token || entity.declaration || !entity.rules.empty() ||
        name.size() < min_suspect_length || !entity.symbol ||
        snapshot_.grammar().uses_of(*entity.symbol).size() != 1) {
      return false;
    }
    const std::string& meant = suggestion_for(name);
    if (meant.empty() || meant.front() != name.front()) return false;
    const auto is_one_longer = [](std::string_view longer, std::string_view shorter) {
      if (longer.ends_with('>') && shorter.ends_with('>')) {
        longer.remove_suffix(1);
        shorter.remove_suffix(1);
      }
      return longer.starts_with(shorter) && (longer.size() != shorter.size() + 1 ||
                                             longer.back() == 's' || !is_letter(longer.back()));
    };
    const std::size_t added =
        std::max(name.size(), meant.size()) - std::min(name.size(), meant.size());
    return added <= 1 && ascii_lower(meant) != ascii_lower(name) && !is_one_longer(name, meant) &&
           !is_one_longer(meant, name) && none_of(name, is_digit);
  }

  /// Empty if nothing comes close.
  const std::string& suggestion_for(const std::string& name) {
    const auto [known, is_new] = suggestions_.try_emplace(name);
    if (!is_new || suggestions_.size() > max_name_searches) return known->second;
    if (defined_.empty()) {
      for (const EntityId id : names_.entities()) {
        const Entity& entity = names_[id];
        if (entity.declaration || !entity.rules.empty()) defined_.emplace_back(entity.identifier);
      }
    }
    return known->second = closest_name(name, defined_).value_or("");
  }

  void report(const Name& name, Severity severity, std::string message) {
    const std::string& meant = suggestion_for(name.text);
    if (!meant.empty()) message += concat("; did you mean ", in_quotes(meant), "?");
    Finding finding{.code = Code::UndefinedSymbol,
                    .severity = severity,
                    .span = name.span,
                    .message = std::move(message),
                    .cause = name.text,
                    .subject = {.suggestion = meant}};
    if (const auto symbol = snapshot_.source_map().symbol_of(name)) {
      finding.subject.symbols = {*symbol};
    }
    findings_.push_back(std::move(finding));
  }

  /// None for a token that is built in, lies in another file, or is not meant for the parser.
  std::optional<Span> reportable_place(const Entity& entity) const {
    if (entity.is_end || traits_.is_error_token(entity.identifier)) return std::nullopt;
    if (entity.rules.empty()) {
      if (!entity.declaration) return std::nullopt;
      const Name& name = document_.tokens[*entity.declaration].name;
      const bool is_here = snapshot_.source().slice(name.span) == name.text;
      return is_here ? std::optional(name.span) : std::nullopt;
    }
    const Rule& rule = document_.rules[entity.rules.front()];
    const bool has_command = any_within(rule.body, [](const Node& node) {
      return node.kind == NodeKind::Annotation || node.is_code();
    });
    if (has_command || rule.is_public || rule.origin != RuleOrigin::Written) return std::nullopt;
    return rule.name.span;
  }

  const Snapshot& snapshot_;
  const Document& document_ = snapshot_.plain_document();
  const CheckHooks& hooks_ = check_hooks_of(document_);
  const DialectTraits& traits_ = document_.traits();
  const NameTable& names_ = snapshot_.source_map().names();
  Findings& findings_;
  Span skipped_;  ///< The last annotation met: its arguments are not uses.
  std::vector<std::string_view> defined_;
  std::map<std::string, std::string> suggestions_;
};

}  // namespace

void add_name_findings(const Snapshot& snapshot, const CheckOptions& /*options*/,
                       Findings& findings) {
  NameChecker checker(snapshot, findings);
  checker.check_uses();
  checker.check_declarations();
  checker.check_tokens_are_used();
}

}  // namespace lookahead
