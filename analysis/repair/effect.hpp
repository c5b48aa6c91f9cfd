#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "analysis/compare/comparison.hpp"

namespace lookahead {

/// How much may be spent on fixes. The larger the grammar, the fewer are tried.
enum class Effort {
  Quick,        ///< For a plain `check`: none on a large grammar.
  Interactive,  ///< While someone waits for a menu.
  Thorough,     ///< For `check --explain`, `rewrite` and `fix`.
};

/// What a change is known to do to the grammar's sentences, before any comparison.
enum class Language {
  Kept,
  Unproved,  ///< It usually keeps them, and never adds one.
  Changed,
};

/// docs/fixes.md defines them.
enum class EffectKind { Same, AcceptsMore, Regroups, Hides, ChangesLanguage };

/// As in JSON: "accepts-more".
std::string_view effect_name(EffectKind kind);

/// What a change does to the parser.
struct FixEffect {
  EffectKind kind = EffectKind::Same;
  /// It is proved that no input is lost. Otherwise a search has found none, or `kind` says so.
  bool loses_nothing = false;
  /// The parser still rejects a sentence that a conflict cost it, and that conflict is gone.
  bool hides_a_cost = false;
  std::vector<DifferenceWitness> witnesses;  ///< For `kind`, and without their trees.
  std::vector<std::string> clauses;          ///< "now accepts `{ a , }`", the gravest first.

  /// Whether it may be applied without asking.
  bool is_safe() const { return kind <= EffectKind::Regroups && !hides_a_cost; }
};

struct EffectOptions {
  Language language = Language::Kept;
  Effort effort = Effort::Thorough;
  bool is_for_conflicts = false;  ///< The LR parser is meant, even if there are other targets.
  bool is_final = false;  ///< It is the last check of a file, which may take several times as long.
  Cancellation stop;
};

/// Neither version may have an error of meaning. Throws `LimitExceeded`.
FixEffect find_effect(const Snapshot& before, const Snapshot& after, const EffectOptions& options);

}  // namespace lookahead
