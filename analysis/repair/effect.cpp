#include "analysis/repair/effect.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "analysis/base/strings.hpp"
#include "analysis/snapshot/lr_queries.hpp"
#include "analysis/text/utf8.hpp"

namespace lookahead {
namespace {

constexpr std::size_t max_witness_width = 80;
constexpr std::size_t max_witnesses_of_a_fix = 3;

/// By `Effort`: the steps of the search for rejected sentences. The other stages get parts of that.
constexpr std::array<std::uint64_t, 3> rejection_steps{100'000, 300'000, 1'500'000};

constexpr std::uint64_t steps_for_each_pair_of_productions = 500;
constexpr std::uint64_t final_factor = 4;
constexpr std::size_t max_listed_length = 16;

std::string quoted_input(const std::string& text) {
  return concat("`", clip(text, max_witness_width), "`");
}

/// Only the phrase that is grouped in another way, without the program around it.
std::string regrouping_clause(const DifferenceWitness& witness) {
  const std::string shown = witness.shown();
  const std::array words{split(witness.groupings[0], ' '), split(witness.groupings[1], ' '),
                         split(shown, ' ')};
  if (words[0] == words[1] || words[0].size() != words[2].size()) {
    return concat("now groups ", quoted_input(witness.groupings[1]));
  }
  const auto first =
      std::mismatch(words[0].begin(), words[0].end(), words[1].begin()).first - words[0].begin();
  const auto last = std::mismatch(words[0].rbegin(), words[0].rend(), words[1].rbegin()).first -
                    words[0].rbegin();
  const auto phrase = [&](const std::vector<std::string_view>& all) {
    return quoted_input(join(std::vector<std::string>(all.begin() + first, all.end() - last), " "));
  };
  const bool has_brackets = phrase(words[1]) != phrase(words[2]);
  return concat(phrase(words[2]), has_brackets ? " now" : " no longer", " groups as ",
                phrase(words[has_brackets ? 1 : 0]));
}

FixEffect effect_shown_by(Comparison comparison, Language language) {
  FixEffect effect{.loses_nothing = comparison.loses_nothing && comparison.lost.empty(),
                   .hides_a_cost = comparison.hidden.has_value()};
  std::vector<DifferenceWitness> hidden;
  if (comparison.hidden) hidden.push_back(std::move(*comparison.hidden));
  const auto say = [&](std::string_view verb, const std::vector<DifferenceWitness>& witnesses) {
    if (!witnesses.empty())
      effect.clauses.push_back(concat(verb, quoted_input(witnesses[0].shown())));
  };
  say("no longer accepts ", comparison.lost);
  if (comparison.lost.empty()) say("still rejects ", hidden);
  say("now accepts ", comparison.gained);
  if (comparison.regrouped.empty()) {
    say("now has other alternatives read ", comparison.relabelled);
  } else {
    effect.clauses.push_back(regrouping_clause(comparison.regrouped[0]));
  }

  const std::array<std::pair<EffectKind, std::vector<DifferenceWitness>*>, 4> by_gravity{
      {{EffectKind::ChangesLanguage, &comparison.lost},
       {EffectKind::Regroups, &comparison.regrouped},
       {EffectKind::AcceptsMore, &comparison.gained},
       {EffectKind::Hides, &hidden}}};
  for (const auto& [kind, witnesses] : by_gravity) {
    if (witnesses->empty()) continue;
    effect.kind = kind;
    effect.witnesses = std::move(*witnesses);
    break;
  }
  if (language == Language::Changed && effect.kind != EffectKind::ChangesLanguage) {
    effect.witnesses.clear();
    effect.kind = EffectKind::ChangesLanguage;
  }
  effect.witnesses.resize(std::min(effect.witnesses.size(), max_witnesses_of_a_fix));
  for (DifferenceWitness& witness : effect.witnesses) witness.trees.clear();
  return effect;
}

}  // namespace

std::string_view effect_name(EffectKind kind) {
  constexpr std::array names{"same", "accepts-more", "regroups", "hides", "changes-language"};
  return names[index_of(kind)];
}

FixEffect find_effect(const Snapshot& before, const Snapshot& after, const EffectOptions& options) {
  // A small grammar has few ways to put its productions together.
  const std::uint64_t size = before.grammar().production_count() + 4;
  const std::uint64_t steps = std::min(rejection_steps[index_of(options.effort)],
                                       steps_for_each_pair_of_productions * size * size);
  if (options.effort == Effort::Thorough && steps > 2 * rejection_steps.front()) {
    // Most faults show at once, and a search would go on to look for more of them.
    EffectOptions quick = options;
    quick.effort = Effort::Quick;
    quick.is_final = false;
    FixEffect effect = find_effect(before, after, quick);
    if (effect.kind >= EffectKind::Hides && !options.is_final) return effect;
  }
  const CompareOptions comparing{.stop = options.stop,
                                 .wide_steps = steps / 16,
                                 .proof_steps = steps / 2,
                                 .max_aimed_steps = steps / 2,
                                 .max_enumerated_length = max_listed_length,
                                 .rejection_steps = options.is_final ? final_factor * steps : steps,
                                 .parsers = options.is_for_conflicts};
  if (options.language == Language::Kept && compares_languages(before, after, comparing)) {
    return {.loses_nothing = true};
  }
  Comparison comparison = compare_grammars(before, after, comparing);
  if (options.language == Language::Unproved && comparison.is_of_parsers &&
      comparison.lost.empty()) {
    // A sentence that both parsers reject may have left the language.
    CompareOptions of_languages = comparing;
    of_languages.languages = true;
    std::vector<DifferenceWitness> gone = compare_grammars(before, after, of_languages).lost;
    if (!gone.empty()) {
      gone.resize(1);
      return {.kind = EffectKind::ChangesLanguage,
              .witnesses = gone,
              .clauses = {concat("no longer has a rule for ", quoted_input(gone[0].shown()))}};
    }
  }
  if (options.language == Language::Kept && comparison.is_of_parsers) {
    // A table with no choice in it accepts every sentence of its grammar.
    const ParseTable& table = parse_table(after, *lr_target(after), options.stop);
    comparison.loses_nothing |= table.conflicts().empty() && table.resolutions().empty() &&
                                after.precedence().ranks.empty();
  }
  return effect_shown_by(std::move(comparison), options.language);
}

}  // namespace lookahead
