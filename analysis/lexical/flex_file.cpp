#include "analysis/lexical/flex_file.hpp"

#include <algorithm>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/reader/scanning.hpp"

namespace lookahead {
namespace {

std::string_view take_prefix(std::string_view& text, std::size_t size) {
  size = std::min(size, text.size());
  return std::exchange(text, text.substr(size)).substr(0, size);
}

/// The size of `text` through `closer`, or all of it.
std::size_t size_through(std::string_view text, std::string_view closer, std::size_t from = 0) {
  const std::size_t at = text.find(closer, from);
  return at == std::string_view::npos ? text.size() : at + closer.size();
}

/// Where the quotes or brackets that open at `at` close, or else the end of the line.
std::size_t closer_on_line(std::string_view text, std::size_t at, char closer) {
  for (++at; at < text.size() && text[at] != closer && text[at] != '\n'; ++at) {
    if (text[at] == '\\') {
      ++at;
    } else if (closer == ']' && text.substr(at).starts_with("[:")) {
      const std::size_t end = text.substr(at, 12).find(":]");
      if (end != std::string_view::npos) at += end + 1;
    }
  }
  return std::min(at, text.size());
}

/// A pattern ends at the first blank outside quotes, brackets and `(?x: )`.
std::size_t flex_pattern_size(std::string_view text) {
  std::size_t free_form = 0;
  std::size_t at = 0;
  for (; at < text.size() && (free_form > 0 || !is_space(text[at])); ++at) {
    const std::string_view rest = text.substr(at);
    if (rest[0] == '\\') {
      ++at;
    } else if (rest[0] == '"') {
      at = closer_on_line(text, at, '"');
    } else if (rest[0] == '[') {
      const std::size_t first = rest.starts_with("[^]") ? 2 : rest.starts_with("[]") ? 1 : 0;
      at = closer_on_line(text, at + first, ']');
    } else if (rest[0] == '(' && (free_form > 0 || rest.starts_with("(?"))) {
      ++free_form;
    } else if (rest[0] == ')' && free_form > 0) {
      --free_form;
    }
  }
  return std::min(at, text.size());
}

class FlexReader {
 public:
  explicit FlexReader(std::string_view text) : rest_(text) {}

  FlexFile read() {
    while (!rest_.empty() && !rest_.starts_with("%%")) read_definition();
    take_line();
    while (!rest_.empty() && !rest_.starts_with("%%")) read_rule();
    take_line();
    file_.code.push_back(rest_);
    for (std::size_t next = file_.rules.size(); next-- > 1;) {
      std::string_view action = file_.rules[next - 1].action;
      if (take_c_token(action) == "|") file_.rules[next - 1].action = file_.rules[next].action;
    }
    return std::move(file_);
  }

 private:
  std::string_view take_line() { return trim(take_prefix(rest_, size_through(rest_, "\n"))); }
  void skip_blanks() { take_prefix(rest_, rest_.find_first_not_of(" \t\r")); }

  std::uint32_t line() {
    line_ += static_cast<std::uint32_t>(std::count(counted_to_, rest_.data(), '\n'));
    counted_to_ = rest_.data();
    return line_;
  }

  /// Takes the text through the end of the first line on which all braces are closed.
  std::string_view take_code() {
    if (rest_.starts_with("%{")) return take_prefix(rest_, size_through(rest_, "%}"));
    const std::string_view start = rest_;
    int depth = 0;
    for (auto token = take_c_token(rest_); !token.empty(); token = take_c_token(rest_)) {
      if (token == "{") ++depth;
      if (token == "}") --depth;
      if (token == "\n" && depth <= 0) break;
    }
    return start.substr(0, start.size() - rest_.size());
  }

  /// What `%{ %}` or `%top{ }` holds.
  std::string_view take_code_block() {
    std::string_view code = take_code();
    code.remove_prefix(std::min(code.size() - 1, code.find('{')) + 1);
    return code.substr(0, code.ends_with("%}") ? code.size() - 2 : code.rfind('}'));
  }

  void read_definition() {
    const bool is_indented = is_space(rest_[0]);
    skip_blanks();
    if (rest_.starts_with("/*")) {
      take_prefix(rest_, size_through(rest_, "*/", 2));
    } else if (rest_.starts_with("%{") || rest_.starts_with("%top")) {
      file_.code.push_back(take_code_block());
    } else if (is_indented) {
      file_.code.push_back(take_line());
    } else {
      std::string_view text = take_line();
      const std::string_view word = take_prefix(text, bytes_end(text, 0, is_word_char, "%-"));
      text = trim(text);
      if (word.starts_with('%')) {
        read_directive(ascii_lower(word), text);
      } else {
        file_.definitions.emplace(word, text.substr(0, flex_pattern_size(text)));
      }
    }
  }

  void read_directive(std::string_view keyword, std::string_view text) {
    for (; !text.empty() && !text.starts_with("/*"); text = trim(text)) {
      const std::string_view word = take_prefix(text, text.find_first_of(" \t"));
      if (keyword == "%option") {
        file_.ignore_case = file_.ignore_case || word == "case-insensitive" || word == "caseless";
      } else if (keyword == "%x" || keyword == "%s" || keyword == "%start" || keyword == "%state") {
        file_.conditions.emplace_back(word);
        if (keyword != "%x") inclusive_.emplace_back(word);
      }
    }
  }

  std::vector<std::string> take_conditions() {
    std::vector<std::string> names = scopes_.empty() ? std::vector<std::string>() : scopes_.back();
    if (!rest_.starts_with('<') || rest_.starts_with("<<EOF>>")) return names;
    const std::string_view list = take_prefix(rest_, size_through(rest_, ">"));
    for (const std::string_view part : split(list.substr(1, list.size() - 2), ',')) {
      const std::string_view name = trim(part);
      if (name == "*") return file_.conditions;
      names.emplace_back(name == "INITIAL" ? "" : name);
    }
    sort_unique(names);
    return names;
  }

  bool take_scope_opening() {
    std::string_view ahead = rest_;
    std::string_view token = take_c_token(ahead);
    while (token == "\n") token = take_c_token(ahead);
    if (token != "{" || (!ahead.empty() && !is_space(ahead[0]))) return false;
    rest_ = ahead;
    return true;
  }

  void read_rule() {
    const bool is_indented = is_space(rest_[0]);
    skip_blanks();
    if (rest_.starts_with("/*")) {
      take_prefix(rest_, size_through(rest_, "*/", 2));
    } else if (rest_.empty() || rest_[0] == '\n' || rest_.starts_with("//")) {
      take_line();
    } else if (rest_.starts_with("%{")) {
      file_.prologue += concat(take_code_block(), "\n");
    } else if (is_indented && scopes_.empty() && file_.rules.empty()) {
      file_.prologue += concat(take_line(), "\n");
    } else if (rest_[0] == '}' && !scopes_.empty()) {
      scopes_.pop_back();
      rest_.remove_prefix(1);
    } else {
      const bool has_conditions = rest_[0] == '<' && !rest_.starts_with("<<EOF>>");
      FlexRule rule{line(), take_conditions()};
      if (has_conditions && take_scope_opening()) {
        scopes_.push_back(std::move(rule.conditions));
        return;
      }
      rule.pattern = take_prefix(rest_, flex_pattern_size(rest_));
      if (rule.conditions.empty())
        rule.conditions = rule.is_for_end() ? file_.conditions : inclusive_;
      skip_blanks();
      rule.action = rest_.starts_with("%{") ? take_code_block() : take_code();
      file_.rules.push_back(std::move(rule));
    }
  }

  std::string_view rest_;
  const char* counted_to_ = rest_.data();
  std::uint32_t line_ = 0;
  FlexFile file_;
  std::vector<std::string> inclusive_{""};
  std::vector<std::vector<std::string>> scopes_;
};

}  // namespace

FlexFile read_flex_file(std::string_view text) { return FlexReader(text).read(); }

std::string_view take_c_token(std::string_view& code) {
  while (!code.empty()) {
    if (code.starts_with("/*")) {
      take_prefix(code, size_through(code, "*/", 2));
    } else if (code.starts_with("//")) {
      take_prefix(code, code.find('\n'));
    } else if (code.starts_with("\\\n") || code.starts_with("\\\r\n")) {
      take_prefix(code, size_through(code, "\n"));
    } else if (is_space(code[0]) && code[0] != '\n') {
      code.remove_prefix(1);
    } else if (code[0] == '"' || code[0] == '\'') {
      const std::size_t end = closer_on_line(code, 0, code[0]);
      return take_prefix(code, end < code.size() && code[end] == code[0] ? end + 1 : 1);
    } else {
      const auto size = std::find_if_not(code.begin(), code.end(), is_word_char) - code.begin();
      return take_prefix(code, std::max<std::size_t>(1, size));
    }
  }
  return {};
}

}  // namespace lookahead
