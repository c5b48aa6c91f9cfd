// Guesses what the C code of a Flex rule does, without parsing C. It looks at the tokens of each
// `return` statement for the name of one of the grammar's tokens, and follows the file's own macros
// and functions two levels deep:
//
//   { return NUM; }          the token NUM
//   { return yytext[0]; }    the literal token that was matched
//   { BEGIN(STR); }          no token, and a change of start condition
//
// This holds for every input, so checks and generated text rest on it. A scan runs the action
// (flex_machine.hpp), and falls back on this. A guess is recorded as a doubt, which the user is
// shown.

#include "analysis/lexical/flex_actions.hpp"

#include <algorithm>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/lexical/flex_file.hpp"
#include "analysis/lexical/regex.hpp"
#include "analysis/text/utf8.hpp"

namespace lookahead {
namespace {

/// How many macros and functions deep an action is followed, and how much of each is read.
constexpr int max_c_call_depth = 2;
constexpr std::size_t max_c_helper_tokens = 400;

std::vector<std::string_view> c_tokens(std::string_view code) {
  std::vector<std::string_view> tokens;
  for (auto token = take_c_token(code); !token.empty(); token = take_c_token(code)) {
    tokens.push_back(token);
  }
  return tokens;
}

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return contains(words, word);
}

std::string_view word_at(std::span<const std::string_view> code, std::size_t at) {
  return at < code.size() ? code[at] : "";
}

/// The place after the bracket that closes the one at `at`.
std::size_t past_brackets(std::span<const std::string_view> code, std::size_t at) {
  const std::size_t end = std::min(code.size(), at + max_c_helper_tokens);
  for (int depth = 0; at < end; ++at) {
    if (is_one_of(code[at], {"(", "{"})) ++depth;
    if (is_one_of(code[at], {")", "}"}) && --depth == 0) return at + 1;
  }
  return end;
}

/// The value of a C character literal.
std::string c_character(std::string_view literal) {
  const std::optional<ScannedChar> escape = scan_escape(literal, 1, flex_escapes);
  if (!escape && literal.starts_with("'\\x")) return {};
  std::string text;
  append_utf8(text, escape ? escape->code : decode_char(literal, literal[1] == '\\' ? 2 : 1).code);
  return text;
}

bool reports_error(std::string_view word) {
  return is_one_of(word, {"throw", "abort", "stderr", "cerr", "ereport"}) ||
         (is_word_char(word[0]) && names_an_error(word));
}

}  // namespace

std::optional<EntityId> flex_token_named(std::string_view word, const NameTable& names,
                                         std::string_view token_prefix) {
  for (const std::string_view prefix :
       {std::string_view(), token_prefix, std::string_view("make_")}) {
    if (!word.starts_with(prefix)) continue;
    const auto id = names.find(NameKind::Identifier, word.substr(prefix.size()));
    if (id && names[*id].kind == EntityKind::Token && word != "error") return id;
  }
  return std::nullopt;
}

bool names_an_error(std::string_view name) {
  const std::string lower = ascii_lower(name);
  return lower.find("error") != std::string::npos || lower.find("fatal") != std::string::npos;
}

FlexActionReader::FlexActionReader(std::string_view file_text, const NameTable& names,
                                   std::string token_prefix)
    : names_(names), token_prefix_(std::move(token_prefix)), file_(c_tokens(file_text)) {
  find_helpers();
}

void FlexActionReader::find_helpers() {
  const Code file = file_;
  for (std::size_t at = 1; at + 2 < file.size(); ++at) {
    if (file[at] == "define" && file[at - 1] == "#" && is_word_char(file[at + 1][0])) {
      Code body = file.subspan(at + 2, std::min(max_c_helper_tokens, file.size() - at - 2));
      body = {body.begin(), std::find(body.begin(), body.end(), "\n")};
      helpers_.try_emplace(file[at + 1], Helper{body, true});
    } else if (file[at + 1] == "(" && is_word_char(file[at][0]) &&
               !is_one_of(file[at], {"if", "for", "while", "switch", "catch"})) {
      std::size_t open = past_brackets(file, at + 1);
      if (word_at(file, open) == "\n") ++open;
      if (word_at(file, open) != "{") continue;
      const Code body = file.subspan(open, past_brackets(file, open) - open);
      helpers_.try_emplace(file[at], Helper{body, false});
    }
  }
}

bool FlexActionReader::is_returning_macro(std::string_view word) const {
  const auto found = helpers_.find(word);
  if (found == helpers_.end() || !found->second.is_macro) return false;
  const Code body = found->second.body;
  return contains(body, "return");
}

std::optional<EntityId> FlexActionReader::token_named(std::string_view word) const {
  if (word.size() > 2 && word[0] == '\'')
    return names_.find(NameKind::Character, c_character(word));
  return flex_token_named(word, names_, token_prefix_);
}

std::multimap<EntityId, std::string> FlexActionReader::keywords() const {
  std::multimap<EntityId, std::string> words;
  for (std::size_t at = 0; at + 2 < file_.size(); ++at) {
    if (file_[at].size() < 3 || file_[at][0] != '"' || file_[at + 1] != ",") continue;
    std::size_t name = at + 2;
    while (word_at(file_, name + 1) == ":") name += 3;
    const std::optional<EntityId> token =
        flex_token_named(word_at(file_, name), names_, token_prefix_);
    const std::string_view word = file_[at].substr(1, file_[at].size() - 2);
    if (token && all_of(word, is_word_char)) words.emplace(*token, word);
  }
  return words;
}

std::vector<FlexActionReader::Result> FlexActionReader::values_in(Code statement, int depth) const {
  std::vector<Result> values;
  const bool is_choice = contains(statement, "?");
  for (std::size_t at = 1; at < statement.size() && (is_choice || values.empty()); ++at) {
    const std::string_view word = statement[at];
    if (word == "?") values.clear();
    if (const auto token = token_named(word)) {
      values.push_back({names_[*token].is_end ? Effect::End : Effect::Token, token});
    } else if ((word.size() > 2 && word[0] == '\'') ||
               (is_one_of(word, {"yytext", "YYText"}) &&
                (statement[at - 1] == "*" || word_at(statement, at + 1) == "[" ||
                 word_at(statement, at + 3) == "["))) {
      values.push_back({Effect::OwnChar, {}});
    } else if (is_one_of(word, {"YYEOF", "make_YYEOF", "EOF", "YY_NULL"}) ||
               (word == "0" && statement.size() == 2)) {
      values.push_back({Effect::End, {}});
    }
  }
  for (std::size_t at = 0; at < statement.size() && depth < max_c_call_depth; ++at) {
    const auto helper = helpers_.find(statement[at]);
    if (helper == helpers_.end()) continue;
    std::vector<Result> inner = results_of(helper->second.body, depth + 1);
    if (inner.empty()) continue;
    // A helper that is given a token most likely hands it back.
    if (!values.empty()) std::erase(inner, Result{Effect::Fail, {}});
    values.insert(values.begin(), inner.begin(), inner.end());
    break;
  }
  return values;
}

std::vector<FlexActionReader::Result> FlexActionReader::values_assigned(std::string_view variable,
                                                                        Code code,
                                                                        int depth) const {
  std::vector<Result> values;
  for (std::size_t at = 0; at + 2 < std::min(code.size(), max_c_helper_tokens); ++at) {
    if (code[at] != variable || code[at + 1] != "=" || code[at + 2] == "=") continue;
    const Code rest = code.subspan(at + 1);
    const std::vector<Result> more =
        values_in({rest.begin(), std::find(rest.begin(), rest.end(), ";")}, depth);
    append(values, more);
  }
  // An initial 0 does not end the input.
  std::erase(values, Result{Effect::End, {}});
  return values;
}

std::vector<FlexActionReader::Result> FlexActionReader::results_of(Code code, int depth) const {
  std::vector<Result> results;
  for (auto word = code.begin(); word != code.end(); ++word) {
    if (*word == "yyterminate") results.push_back({Effect::End, {}});
    if (*word != "return" && !is_returning_macro(*word)) continue;
    const auto end = std::find(word, code.end(), ";");
    std::vector<Result> values = values_in({word, end}, depth);
    if (values.empty() && end - word == 2)
      values = values_assigned(word[1], code, max_c_call_depth);
    append(results, values);
    if (values.empty()) results.push_back({Effect::Fail, {}});
    word = end - 1;
  }
  return results;
}

std::vector<FlexActionReader::Result> FlexActionReader::tokens_after(std::string_view sign,
                                                                     Code code) const {
  std::vector<Result> tokens;
  for (std::size_t at = 2; at < code.size(); ++at) {
    if (code[at - 1] != sign || !is_word_char(code[at - 2][0])) continue;
    const std::optional<EntityId> token = flex_token_named(code[at], names_, token_prefix_);
    if (token && !names_[*token].is_end) tokens.push_back({Effect::Token, token});
  }
  return tokens;
}

void FlexActionReader::read_side_effects(Code code, int depth, FlexAction& action) const {
  for (std::size_t at = 0; at < code.size(); ++at) {
    const std::string_view word = code[at];
    std::string_view argument = word_at(code, at + (word_at(code, at + 1) == "(" ? 2 : 1));
    if (is_one_of(argument, {"INITIAL", "0"})) argument = "";
    if (word == "BEGIN" || word == "yy_push_state") {
      const auto kind = word == "BEGIN" ? ModeChange::Kind::Set : ModeChange::Kind::Push;
      action.changes.push_back({kind, std::string(argument)});
    } else if (word == "yy_pop_state") {
      action.changes.push_back({ModeChange::Kind::Pop, {}});
    } else if (word == "yymore") {
      action.effect = Effect::More;
    } else if (is_one_of(word, {"REJECT", "yyless", "unput", "input", "yyinput"}) &&
               (word == "REJECT" || word_at(code, at + 1) == "(")) {
      action.may_decline = true;
    } else if (const auto helper = helpers_.find(word); helper != helpers_.end() && depth == 0) {
      read_side_effects(helper->second.body, depth + 1, action);
    }
  }
}

FlexAction FlexActionReader::read(std::string_view code) const {
  const std::vector<std::string_view> words = c_tokens(code);
  FlexAction action;
  read_side_effects(words, 0, action);
  std::vector<Result> results = results_of(words, 0);
  const bool is_error = any_of(words, reports_error);
  const bool has_condition = contains(words, "if");
  // A macro of another file may return the token, as in `RETURN_TOKEN(IF)`.
  const auto may_return = [&](std::string_view word) {
    return (word.starts_with("RET") || word.find("TOKEN") != word.npos) && !helpers_.contains(word);
  };
  if (results.empty() && any_of(words, may_return)) results = tokens_after("(", words);
  if (results.empty()) {
    if (is_error && !has_condition) action.effect = Effect::Fail;
    return action;
  }

  const std::size_t unknown = std::erase(results, Result{Effect::Fail, {}});
  // The token may be stored first, and returned in a way that is not followed.
  if (results.empty() && !is_error) results = tokens_after("=", words);
  if (results.empty() || (is_error && !has_condition && results[0].effect == Effect::End)) {
    action.effect = Effect::Fail;
    if (!is_error) action.doubts.emplace_back("returns something that is not a token's name");
    return action;
  }
  choose_result(results, action);
  action.looks_up_keywords = unknown > 0 && !is_error && action.token;
  if (action.looks_up_keywords) {
    action.doubts.emplace_back("also returns something that is not a token's name");
  }
  return action;
}

void FlexActionReader::choose_result(const std::vector<Result>& results, FlexAction& action) const {
  const auto is_of_use = [&](const Result& result) {
    return !result.token || names_[*result.token].symbol;
  };
  // Special cases tend to return early, so the last result is the usual one.
  const auto last_of_use = std::find_if(results.rbegin(), results.rend(), is_of_use);
  const Result usual = last_of_use == results.rend() ? results.back() : *last_of_use;
  action.effect = usual.effect;
  action.token = usual.token;
  std::vector<std::string> others;
  for (const Result& result : results) {
    if (result == usual || result.effect != Effect::Token || !is_of_use(result)) continue;
    const Entity& entity = names_[*result.token];
    const bool is_own_char = usual.effect == Effect::OwnChar && entity.identifier.empty();
    if (is_own_char || contains(action.other_tokens, *result.token)) continue;
    action.other_tokens.push_back(*result.token);
    others.push_back(in_quotes(entity.shown));
  }
  if (others.empty()) return;
  action.doubts.push_back(
      concat("can also return ", list_in_words(others, "or", 3),
             "; where its code does not decide, whichever fits the grammar is taken"));
}

}  // namespace lookahead
