#include <algorithm>
#include <map>
#include <utility>

#include "analysis/base/strings.hpp"
#include "analysis/dialects/abnf/dialect.hpp"
#include "analysis/reader/builders.hpp"
#include "analysis/reader/notation/declarations.hpp"
#include "analysis/reader/notation/separated_lists.hpp"
#include "analysis/text/utf8.hpp"

namespace lookahead::abnf {
namespace {

/// RFC 5234, appendix B.1.
constexpr std::string_view core_rules_text = R"(
ALPHA = %x41-5A / %x61-7A
BIT = "0" / "1"
CHAR = %x01-7F
CR = %x0D
CRLF = CR LF
CTL = %x00-1F / %x7F
DIGIT = %x30-39
DQUOTE = %x22
HEXDIG = DIGIT / "A" / "B" / "C" / "D" / "E" / "F"
HTAB = %x09
LF = %x0A
LWSP = *(WSP / CRLF WSP)
OCTET = %x00-FF
SP = %x20
VCHAR = %x21-7E
WSP = SP / HTAB
)";

Node one_of(Span span, CharSet chars) {
  const std::optional<char32_t> code = chars.only();
  const bool is_visible = code && *code > ' ' && *code < 0x7F && *code != '"';
  const std::string text =
      is_visible ? concat("\"", static_cast<char>(*code), "\"") : chars.to_string();
  return {.kind = NodeKind::CharClass,
          .span = span,
          .name = {.text = text, .span = span},
          .chars = std::move(chars)};
}

/// `1#x` is `x *( OWS "," OWS x )`: RFC 9110, section 5.6.1.
std::vector<Node> list_separator(Span span) {
  CharSet blank(' ', ' ');
  blank.add('\t', '\t');
  const Node gap = notation::repeated(one_of(span, blank), 0, unbounded);
  return {gap, one_of(span, {',', ','}), gap};
}

/// No scanner stands before these rules, so "ab" must clash with "a" and overlap with ALPHA.
Node spelled_string(const Node& string) {
  std::vector<Node> characters;
  const std::string& value = string.name.value;
  for (std::size_t at = 0; at < value.size(); at += decode_char(value, at).size) {
    const CharSet one(decode_char(value, at).code, decode_char(value, at).code);
    characters.push_back(one_of(string.span, string.name.ignore_case ? one.in_either_case() : one));
  }
  if (characters.size() == 1) {
    characters[0].name.text = string.name.text;
    return std::move(characters[0]);
  }
  Node group = notation::group_of(string.span, std::move(characters));
  group.name.text = string.name.text;
  return group;
}

/// Returns whether a list was spelled out. One inside another stays a plain repetition, or the
/// copies would double at each level.
bool spell_out(Node& node) {
  bool has_list = false;
  for (Node& child : node.children) has_list |= spell_out(child);
  if (node.kind == NodeKind::Symbol && node.name.is_literal()) node = spelled_string(node);
  if (!is_separated_list(node)) return has_list;
  node =
      has_list ? Node(node.children[0]) : notation::spelled_list(node, list_separator(node.span));
  return true;
}

void add_core_rules(Document& document) {
  Document core = read(SourceText(std::string(core_rules_text)), {}, {});
  std::map<std::string, Rule*, std::less<>> missing;
  for (Rule& rule : core.rules) missing.emplace(rule.name.value, &rule);
  for (const Rule& rule : document.rules) {
    const bool extends =
        rule.body.children.front().lead.size() == 2 && document.notation != mime_notation;
    if (!extends) missing.erase(rule.name.value);
  }
  for (std::size_t i = 0; i < document.rules.size(); ++i) {
    std::vector<Rule> used;
    walk(document.rules[i].body, [&](const Node& node) {
      const bool is_name = node.kind == NodeKind::Symbol && node.name.kind == NameKind::Identifier;
      const auto found = is_name ? missing.find(node.name.value) : missing.end();
      if (found == missing.end()) return;
      notation::make_foreign(used.emplace_back(std::move(*found->second)), node.name.span);
      missing.erase(found);
    });
    for (Rule& rule : used) document.rules.push_back(std::move(rule));
  }
}

}  // namespace

std::optional<Document> elaborate(const Document& written, const Cancellation& stop) {
  Document plain = written;
  add_core_rules(plain);
  for (Rule& rule : plain.rules) {
    stop.check();
    spell_out(rule.body);
  }
  return plain;
}

}  // namespace lookahead::abnf
