#include <algorithm>
#include <map>
#include <set>
#include <unordered_map>
#include <unordered_set>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/dialects/yacc/bison_checks.hpp"
#include "analysis/reader/builders.hpp"
#include "analysis/text/encoding.hpp"

namespace lookahead::yacc {
namespace {

constexpr bool is_beyond_ascii(char c) { return static_cast<unsigned char>(c) >= 0x80; }

class SymbolCheck {
 public:
  explicit SymbolCheck(BisonCheck& check) : check_(check) {
    const Option* raw = document_.option("api.token.raw");
    is_raw_ = raw != nullptr && raw->value != "false";
  }

  void run() {
    for (const Declaration& each : check_.declarations) read(each);
    for (const TokenDeclaration& token : document_.tokens) {
      declared_.insert(token.name.text);
      check_name(token.name);
      if (token.alias) check_alias(token.name, *token.alias);
    }
    for (const PrecedenceDeclaration& level : document_.precedence) {
      for (const Name& name : level.tokens) {
        declared_.insert(name.text);
        ranked_.emplace_back(name.text);
        check_name(name);
      }
    }
    for (const TypeDeclaration& type : document_.types) check_name(type.name);
    for (const Rule& rule : document_.rules) {
      if (rule.broken) continue;
      check_name(rule.name);
      walk(rule.body, [&](const Node& node) { check_use(node); });
    }
  }

 private:
  void read(const Declaration& declaration) {
    const auto& [keyword, span, keyword_span, arguments] = declaration;
    const bool declares = keyword == "%token" || keyword == "%nterm" || keyword == "%start";
    if (!declares && !associativity_of(keyword)) return;
    const bool has_types =
        any_of(arguments, [](const Token& each) { return each.kind == TokenKind::Type; });
    for (std::size_t index = 0; index < arguments.size(); ++index) {
      const auto& [kind, place, starts_line, fault] = arguments[index];
      if (kind == TokenKind::Number && index > 0) note_number(arguments[index - 1].span, place);
      if (!declares || (kind != TokenKind::Name && kind != TokenKind::Character)) continue;
      const auto [first, is_new] = listed_[keyword].emplace(check_.text(place), place);
      if (is_new) continue;
      Finding& finding = check_.warn(
          place, concat(in_quotes(first->first), " is already in a ", keyword, " declaration"));
      finding.related = {{first->second, "first declared here"}};
      // A type, a number or an alias may be given only here.
      const bool is_bare =
          !has_types && (index + 1 == arguments.size() || arguments[index + 1].kind == kind);
      if (is_bare) finding.corrections = {check_.removal(declaration, place)};
    }
  }

  void note_number(Span name, Span number) {
    const std::string_view digits = check_.text(number);
    const bool is_hex = digits.starts_with("0x") || digits.starts_with("0X");
    if (const auto code = is_hex ? parse_number(digits.substr(2), 16) : parse_number(digits))
      numbered_.emplace(*code, name);
  }

  void check_alias(const Name& token, const Name& alias) {
    check_name(alias);
    const auto [owner, is_free] = owner_of_alias_.emplace(alias.value, &token);
    if (!is_free) {
      if (owner->second->text == token.text) return;
      check_
          .warn(alias.span, concat(alias.text, " is already the alias of ",
                                   in_quotes(owner->second->text), ", so this one is ignored"))
          .related = {{owner->second->span, "it stands for this token"}};
    } else if (const auto [first, is_new] = alias_of_.emplace(token.text, &alias); !is_new) {
      check_
          .warn(alias.span, concat(in_quotes(token.text), " already has the alias ",
                                   first->second->text, ", so this one is ignored"))
          .related = {{first->second->span, "given here"}};
    }
  }

  void check_use(const Node& node) {
    if (node.kind == NodeKind::Precedence) check_precedence(node.name);
    if (node.kind != NodeKind::Symbol && node.kind != NodeKind::Precedence) return;
    // An identifier is checked where it is defined.
    if (!node.name.is_literal()) return;
    check_name(node.name);
    if (check_.text(node.span).starts_with('_')) {
      check_.refuse(node.span, "a string can be translated only where %token makes it an alias");
    }
  }

  void check_precedence(const Name& name) {
    constexpr std::size_t max_searches = 50;
    if (name.is_literal() || name.text == "error" || declared_.contains(name.text)) return;
    const std::optional<EntityId> entity = check_.names.find(name);
    if (!entity || check_.names[*entity].kind != EntityKind::Token) return;
    const std::span<const std::string_view> known(ranked_.data(),
                                                  ++searches_ > max_searches ? 0 : ranked_.size());
    Finding& finding =
        check_.warn(name.span,
                    concat(in_quotes(name.text), " is not declared, so it gives no precedence",
                           did_you_mean(name.text, known)),
                    Code::UndefinedSymbol);
    finding.cause = name.text;
    if (const auto meant = closest_name(name.text, known))
      finding.corrections = {check_.replacement(name.span, *meant)};
  }

  void check_name(const Name& name) {
    const std::string fault =
        name.is_literal() ? fault_of_literal(name) : fault_of_identifier(name);
    if (!fault.empty() && reported_.insert(name.text).second)
      check_.refuse(name.span, concat(in_quotes(name.text), " ", fault));
  }

  static std::string fault_of_identifier(const Name& name) {
    if (none_of(name.text, [](char c) { return c == '$' || is_beyond_ascii(c); })) return "";
    return "is no name for Bison, which takes only ASCII letters, digits, '_', '.' and '-'";
  }

  bool is_saved_as_one_byte(std::string_view character) const {
    const std::optional<Decoding>& decoding = check_.snapshot.source().decoding();
    return decoding && encode(character, {decoding->encoding.charset}).value_or("").size() == 1;
  }

  std::string fault_of_literal(const Name& name) const {
    constexpr char32_t max_byte = 0xFF;
    if (name.value.find('\0') != std::string::npos)
      return "holds a null character, which Bison refuses";
    const std::string_view text = name.text;
    for (std::size_t at = text.find('\\'); at != text.npos; at = text.find('\\', at + 2)) {
      if (text[at + 1] != 'u' && text[at + 1] != 'U') continue;
      const std::string_view digits = text.substr(at + 2, text[at + 1] == 'u' ? 4 : 8);
      if (parse_number(digits, 16).value_or(max_byte + 1) > max_byte)
        return "has an escape that is no single byte, which Bison refuses";
    }
    const std::optional<char32_t> code = only_char(name.value);
    if (name.kind != NameKind::Character || !code) return "";
    if (any_of(text, is_beyond_ascii) && !is_saved_as_one_byte(name.value))
      return "is several bytes, and a character token is one; declare a token for it";
    if (is_raw_) return "cannot be a token, because api.token.raw numbers the tokens itself";
    const auto owner = numbered_.find(*code);
    if (owner == numbered_.end() || check_.text(owner->second).starts_with('\'')) return "";
    return concat("has the number ", owner->first, ", which already belongs to ",
                  in_quotes(check_.text(owner->second)));
  }

  BisonCheck& check_;
  const Document& document_ = check_.document;
  bool is_raw_ = false;
  std::map<std::string_view, std::unordered_map<std::string_view, Span>> listed_;  ///< By keyword.
  std::map<std::uint32_t, Span> numbered_;
  std::unordered_set<std::string_view> declared_;
  std::vector<std::string_view> ranked_;
  std::size_t searches_ = 0;
  std::unordered_map<std::string_view, const Name*> owner_of_alias_;
  std::unordered_map<std::string_view, const Name*> alias_of_;
  std::set<std::string_view> reported_;
};

}  // namespace

void check_symbols(BisonCheck& check) { SymbolCheck(check).run(); }

}  // namespace lookahead::yacc
