#include "analysis/dialects/antlr4/attributes.hpp"

#include <algorithm>

#include "analysis/base/strings.hpp"
#include "analysis/reader/host_code.hpp"

namespace lookahead::antlr4 {
namespace {

/// Empty unless a name starts at `at`.
Span identifier_at(std::string_view text, std::size_t at) {
  if (is_digit(byte_at(text, at))) return span_between(at, at);
  return span_between(at, bytes_end(text, at, is_letter, "_0123456789"));
}

/// The last word before any `=`, or the first if a colon gives the type.
Span name_in_declaration(std::string_view text, Span declaration) {
  std::string_view head = text_in(text, declaration);
  head = head.substr(0, head.find('='));
  const bool is_name_first = head.find(':') != head.npos && head.find("::") == head.npos;
  Span name;
  for (std::size_t at = 0; at < head.size();) {
    const std::size_t end =
        has_at(head, at, "//") ? end_of_line(head, at) : bytes_end(head, at, is_word_char, "");
    if (is_word_char(head[at])) {
      name = span_between(declaration.begin + at, declaration.begin + end);
      if (is_name_first) break;
    }
    at = std::max(end, at + 1);
  }
  return name;
}

}  // namespace

std::vector<DeclaredAttribute> declared_attributes(std::string_view text, Span list) {
  std::vector<DeclaredAttribute> attributes;
  if (list.empty()) return attributes;
  text = text.substr(0, list.end - 1);
  const std::size_t last_angle = list.begin + text.substr(list.begin).rfind('>') + 1;
  CodeScanner code(text, HostLanguage::C);
  std::size_t begin = list.begin + 1;
  std::size_t depth = 0;
  bool has_code = false;
  for (std::size_t at = begin; at <= text.size();) {
    const char sign = byte_at(text, at);
    if (at == text.size() || (sign == ',' && depth == 0)) {
      const Span declaration = span_between(begin, at);
      if (has_code) attributes.push_back({declaration, name_in_declaration(text, declaration)});
      begin = ++at;
      has_code = false;
      continue;
    }
    if (is_among(sign, "([{") || (sign == '<' && at < last_angle)) ++depth;
    if (is_among(sign, ")]}>") && depth > 0) --depth;
    const bool is_comment = has_at(text, at, "//");
    has_code |= !is_comment && !is_space(sign);
    at = is_comment || is_among(sign, "\"'") ? code.skip(at) : at + 1;
  }
  return attributes;
}

std::vector<AttributeReference> attribute_references(std::string_view text, Span code) {
  using Form = AttributeReference::Form;
  std::vector<AttributeReference> references;
  text = text.substr(0, code.end);
  const std::size_t past_statements = code.begin + text.substr(code.begin).rfind(';') + 1;
  for (std::size_t at = code.begin; (at = text.find_first_of("$\\", at)) != text.npos;) {
    const Span name = identifier_at(text, at + 1);
    if (text[at] == '\\' || name.empty()) {
      at += text[at] == '\\' ? 2 : 1;
      continue;
    }
    AttributeReference reference{.name = name};
    const bool is_non_local = has_at(text, name.end, "::");
    const Span member = identifier_at(text, name.end + (is_non_local ? 2 : 1));
    const bool is_member = byte_at(text, name.end) == '.' && byte_at(text, member.end) != '(';
    const std::size_t next = bytes_end(text, name.end, is_space);
    if (!member.empty() && (is_non_local || is_member)) {
      reference.form = is_non_local ? Form::NonLocal : Form::Member;
      reference.member = member;
    } else if (byte_at(text, next) == '=' && !has_at(text, next, "==") && next < past_statements) {
      reference.form = Form::Assignment;
    }
    reference.span = span_between(at, std::max(name.end, reference.member.end));
    references.push_back(reference);
    // A comment is one to ANTLR only where it touches a reference.
    at = reference.span.end;
    if (has_at(text, at, "//")) at = end_of_line(text, at);
    if (has_at(text, at, "/*")) at = text.find("*/", at);
  }
  return references;
}

}  // namespace lookahead::antlr4
