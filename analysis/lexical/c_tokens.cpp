#include "analysis/lexical/c_tokens.hpp"

#include <algorithm>
#include <array>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/lexical/flex_file.hpp"

namespace lookahead {
namespace {

constexpr std::size_t max_open_macros = 16;

constexpr auto long_operators = std::to_array<std::string_view>(
    {"++", "--", "->", "::", "##", "&&", "||", "<<", ">>", "==", "!=",
     "<=", ">=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^="});

bool touches(std::string_view first, std::string_view second) {
  return first.data() + first.size() == second.data();
}

/// Takes one line from `code`.
CTokens take_line_of_tokens(std::string_view& code) {
  CTokens line;
  for (auto token = take_c_token(code); !token.empty() && token != "\n";
       token = take_c_token(code)) {
    const bool may_join = !line.empty() && line.back().size() == 1 && token.size() == 1 &&
                          touches(line.back(), token);
    if (may_join && contains(long_operators, std::string_view(line.back().data(), 2))) {
      line.back() = {line.back().data(), 2};
    } else {
      line.push_back(token);
    }
  }
  return line;
}

int nesting_step(std::string_view token) {
  if (token == "(" || token == "[" || token == "{") return 1;
  return token == ")" || token == "]" || token == "}" ? -1 : 0;
}

}  // namespace

std::size_t past_closer(CCode code, std::size_t at) {
  for (int depth = 0; at < code.size();) {
    depth += nesting_step(code[at++]);
    if (depth <= 0) break;
  }
  return at;
}

std::vector<CCode> split_at_commas(CCode code) {
  std::vector<CCode> parts;
  for (std::size_t begin = 0, at = 0; begin < code.size(); begin = ++at) {
    while (at < code.size() && code[at] != ",") at = past_closer(code, at);
    parts.push_back(code.subspan(begin, at - begin));
  }
  return parts;
}

CTokens CPreprocessor::read(std::string_view code) {
  CTokens tokens;
  std::size_t left_out_depth = 0;
  while (!code.empty()) {
    const CTokens line = take_line_of_tokens(code);
    const std::string_view directive = token_at(line, 0) == "#" ? token_at(line, 1) : "";
    const bool is_other_branch = directive == "else" || directive == "elif";
    if (left_out_depth > 0) {
      if (directive.starts_with("if")) ++left_out_depth;
      if (directive == "endif" || (is_other_branch && left_out_depth == 1)) --left_out_depth;
    } else if (is_other_branch || (directive == "if" && token_at(line, 2) == "0")) {
      left_out_depth = 1;
    } else if (directive == "define" && line.size() > 2) {
      define(CCode(line).subspan(2));
    } else if (directive.empty()) {
      append(tokens, line);
    }
  }
  return tokens;
}

void CPreprocessor::define(CCode line) {
  Macro macro;
  std::size_t body = 1;
  if (token_at(line, 1) == "(" && touches(line[0], line[1])) {
    macro.parameters.emplace();
    for (body = 2; body < line.size() && line[body++] != ")";) {
      if (is_word_char(line[body - 1][0])) macro.parameters->push_back(line[body - 1]);
    }
  }
  macro.body.assign(line.begin() + static_cast<std::ptrdiff_t>(body), line.end());
  macros_.try_emplace(line[0], std::move(macro));
}

CTokens CPreprocessor::expand(CCode code) {
  CTokens out;
  open_macros_.clear();
  expand_into(code, out);
  return out;
}

void CPreprocessor::expand_into(CCode code, CTokens& out) {
  for (std::size_t at = 0; at < code.size();) {
    const std::string_view word = code[at++];
    enforce(macro_expansion_limit, ++size_);
    const auto macro = macros_.find(word);
    if (macro == macros_.end() || contains(open_macros_, word) ||
        open_macros_.size() == max_open_macros ||
        (macro->second.parameters && token_at(code, at) != "(")) {
      out.push_back(word);
      continue;
    }
    std::vector<CCode> arguments;
    if (macro->second.parameters) {
      const std::size_t end = past_closer(code, at);
      if (end > at + 2) arguments = split_at_commas(code.subspan(at + 1, end - at - 2));
      at = end;
    }
    open_macros_.push_back(word);
    expand_into(substitute(macro->second, arguments), out);
    open_macros_.pop_back();
  }
}

CTokens CPreprocessor::substitute(const Macro& macro, const std::vector<CCode>& arguments) {
  CTokens out;
  const CCode parameters = macro.parameters ? CCode(*macro.parameters) : CCode();
  for (std::size_t at = 0; at < macro.body.size(); ++at) {
    const std::string_view word = macro.body[at];
    if (word == "##" || word == "#") continue;
    const std::size_t index =
        std::find(parameters.begin(), parameters.end(), word) - parameters.begin();
    const bool is_parameter = index < std::min(parameters.size(), arguments.size());
    CCode value = is_parameter ? arguments[index] : CCode(&word, 1);
    const std::string_view sign = at > 0 ? macro.body[at - 1] : "";
    enforce(macro_expansion_limit, size_ += value.size());
    if (sign == "#") {
      out.emplace_back(pasted_.emplace_back(concat('"', token_at(value, 0), '"')));
      continue;
    }
    if (sign == "##" && !out.empty() && !value.empty()) {
      out.back() = pasted_.emplace_back(concat(out.back(), value[0]));
      enforce(macro_expansion_limit, size_ += out.back().size());
      value = value.subspan(1);
    }
    append(out, value);
  }
  return out;
}

}  // namespace lookahead
