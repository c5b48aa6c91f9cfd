#include "analysis/lexical/flex_steps.hpp"

#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/text/utf8.hpp"

namespace lookahead {
namespace {

std::optional<SymbolId> literal_token(const NameTable& names, std::string_view character) {
  const std::optional<EntityId> id = names.find(NameKind::Character, character);
  return id ? names[*id].symbol : std::nullopt;
}

/// Lower is likelier on a valid input.
int unlikeliness(const ScanStep& step, const ScanStep& declared) {
  if (step.effect == Effect::Fail) return 6;
  if (step.effect == Effect::End) return 5;
  if (step.effect == Effect::Skip || step.effect == Effect::More) return step.rejects ? 3 : 2;
  if (step.tokens.empty()) return 4;
  return !declared.tokens.empty() && step.tokens[0] == declared.tokens[0] ? 0 : 1;
}

void add_new_tokens(const ScanStep& from, ScanStep& to) {
  for (const SymbolId token : from.tokens) {
    if (!contains(to.tokens, token)) to.tokens.push_back(token);
  }
}

}  // namespace

ScanStep declared_step(const TokenPattern& pattern, const NameTable& names, std::string_view text,
                       Span match, const std::vector<std::string>& modes) {
  ScanStep step{pattern.effect, pattern.other_tokens, pattern.name, match.end, modes};
  std::optional<SymbolId> usual = pattern.effect == Effect::Token ? pattern.token : std::nullopt;
  if (pattern.effect == Effect::OwnChar && !match.empty())
    usual = literal_token(names, text.substr(match.begin, decode_char(text, match.begin).size));
  if (usual) step.tokens.insert(step.tokens.begin(), *usual);
  for (const ModeChange& change : pattern.changes) {
    if (change.kind == ModeChange::Kind::Set) {
      step.modes.back() = change.mode;
    } else if (change.kind == ModeChange::Kind::Push) {
      step.modes.push_back(change.mode);
    } else if (step.modes.size() > 1) {
      step.modes.pop_back();
    }
  }
  return step;
}

ScanStep FlexSteps::step_of(const FlexPath& path, const ScanStep& declared) const {
  ScanStep step{Effect::Skip, {}, declared.name, path.next, path.modes, path.rejects};
  const bool is_known = path.result && path.result->number && !path.result->text;
  const std::optional<std::int64_t> value = is_known ? path.result->number : path.passed_token;
  if (!path.result) {
    step.effect = path.reports_error ? Effect::Fail : path.wants_more ? Effect::More : Effect::Skip;
  } else if (value >= first_token_value) {
    const Entity& token = names_[id_at<EntityId>(*value - first_token_value)];
    step.effect = Effect::Token;
    step.name = token.shown;
    if (token.symbol) step.tokens = {*token.symbol};
    if (!is_known) add_new_tokens(declared, step);
  } else if (value && *value <= 0) {
    step.effect =
        path.reports_error || declared.effect == Effect::Fail ? Effect::Fail : Effect::End;
  } else if (value && *value < 0x80) {
    step.effect = Effect::OwnChar;
    if (const auto token = literal_token(names_, std::string(1, static_cast<char>(*value))))
      step.tokens = {*token};
  } else {
    const bool gives_nothing = declared.effect == Effect::Skip || declared.effect == Effect::More;
    step.effect = gives_nothing ? Effect::Fail : declared.effect;
    step.tokens = declared.tokens;
  }
  return step;
}

ScanStep FlexSteps::run_action(const TokenPattern& pattern, Span yytext,
                               const std::vector<std::string>& modes, ScanStep declared) {
  const auto action = program_.actions.find(pattern.index);
  if (pattern.source != PatternSource::Flex || action == program_.actions.end()) return declared;
  std::vector<FlexPath> paths = machine_.paths_of(action->second, yytext, modes);
  if (paths.empty()) return declared;

  std::vector<ScanStep> steps;
  std::size_t best = 0;
  for (const FlexPath& path : paths) {
    steps.push_back(step_of(path, declared));
    if (unlikeliness(steps.back(), declared) < unlikeliness(steps[best], declared))
      best = steps.size() - 1;
  }
  ScanStep step = steps[best];
  const FlexPath chosen = paths[best];
  std::vector<FlexPath> rivals;
  for (std::size_t index = 0; index < paths.size(); ++index) {
    if (index == best || steps[index].tokens.empty() || steps[index].next != step.next) continue;
    add_new_tokens(steps[index], step);
    rivals.push_back(std::move(paths[index]));
  }
  machine_.take(chosen, rivals);
  if (chosen.reads_shared && !step.tokens.empty()) add_new_tokens(declared, step);
  // A macro of another file returns the token, or the action prints that the text is wrong.
  if (step.effect == Effect::Skip && declared.effect != Effect::More &&
      !can_return(action->second)) {
    step.effect = declared.effect;
    step.tokens = std::move(declared.tokens);
  }
  return step;
}

ScanStep FlexSteps::run_prologue(Offset at, const std::vector<std::string>& modes) {
  ScanStep step{.next = at, .modes = modes};
  const bool is_first = !std::exchange(has_started_, true);
  for (const std::optional<CNode>* code : {&program_.setup, &program_.prologue}) {
    if (!*code || (code == &program_.setup && !is_first)) continue;
    const std::vector<FlexPath> paths = machine_.paths_of(**code, {at, at}, step.modes);
    const FlexPath* path = find_first(paths, [&](const FlexPath& each) {
      return paths.size() == 1 || (!each.result && !each.reports_error);
    });
    if (path == nullptr) continue;
    machine_.take(*path, {});
    step = step_of(*path, {});
  }
  if (step.tokens.empty()) step.effect = Effect::Skip;
  return step;
}

}  // namespace lookahead
