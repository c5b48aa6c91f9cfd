#include "analysis/lexical/c_parser.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/lexical/regex.hpp"

namespace lookahead {
namespace {

/// It bounds the height of the tree too, so code may recurse over it.
constexpr unsigned max_c_nesting = 200;
constexpr std::size_t max_template_tokens = 40;

/// Loosest first.
constexpr auto binary_levels = std::to_array<std::string_view>(
    {" || ", " && ", " | ", " ^ ", " & ", " == != ", " < > <= >= ", " << >> ", " + - ", " * / % "});

/// What must not be lost in a statement that is passed over.
constexpr auto words_that_matter = std::to_array<std::string_view>(
    {"return", "BEGIN", "REJECT", "input", "yyinput", "unput", "yyless", "yymore", "yy_push_state",
     "yy_pop_state", "yyterminate"});

bool is_c_name(std::string_view token) {
  return !token.empty() && is_word_char(token[0]) && !is_digit(token[0]);
}

bool is_in_list(std::string_view token, std::string_view list) {
  return !token.empty() && token.size() <= 2 && list.find(concat(" ", token, " ")) != list.npos;
}

template <class... Children>
CNode c_node(CKind kind, std::string_view text, Children&&... children) {
  CNode node{kind, std::string(text)};
  (node.children.push_back(std::forward<Children>(children)), ...);
  return node;
}

CNode c_number(std::int64_t number) { return {.kind = CKind::Number, .number = number}; }

class CParser {
 public:
  CParser(CCode code, unsigned depth) : code_(code), depth_(depth) {}

  CNode statements() {
    CNode block{CKind::Block};
    while (at_ < code_.size()) block.children.push_back(statement());
    return block;
  }

 private:
  struct Nested {
    explicit Nested(unsigned& depth) : depth(depth) {
      if (++depth > max_c_nesting) throw UnreadableCode();
    }
    ~Nested() { depth = outer; }
    unsigned& depth;
    const unsigned outer = depth;
  };

  std::string_view peek(std::size_t ahead = 0) const { return token_at(code_, at_ + ahead); }
  std::string_view take() { return at_ < code_.size() ? code_[at_++] : ""; }
  bool accept(std::string_view token) {
    if (peek() != token) return false;
    ++at_;
    return true;
  }

  /// What the brackets here hold.
  CCode take_bracketed() {
    const std::size_t begin = at_;
    at_ = past_closer(code_, at_);
    return at_ >= begin + 2 ? code_.subspan(begin + 1, at_ - begin - 2) : CCode();
  }

  /// Takes the `end` too.
  CCode take_up_to(std::string_view end) {
    const std::size_t begin = at_;
    while (at_ < code_.size() && peek() != end) at_ = past_closer(code_, at_);
    const CCode part = code_.subspan(begin, at_ - begin);
    take();
    return part;
  }

  CNode statement() {
    const Nested nested(depth_);
    if (peek() == "{") return CParser(take_bracketed(), depth_).statements();
    if (accept("if")) return if_statement();
    if (peek() == "while" || peek() == "do" || peek() == "for") return loop(take());
    if (accept("switch")) {
      CNode value = expression_of(take_bracketed());
      return c_node(CKind::Switch, "", std::move(value), statement());
    }
    if (accept("case")) return c_node(CKind::Case, "", expression_of(take_up_to(":")));
    if (accept("try")) return statement();
    if (accept("catch")) {
      take_bracketed();
      take_bracketed();
      return {};
    }
    if (is_c_name(peek()) && peek(1) == ":") {
      const std::string_view label = take_up_to(":")[0];
      return c_node(label == "default" ? CKind::Case : CKind::Label, label);
    }
    return simple_statement(take_up_to(";"));
  }

  /// A chain of `else if` is one node, so that a long one is not nested.
  CNode if_statement() {
    CNode node = c_node(CKind::If, "");
    do {
      node.children.push_back(expression_of(take_bracketed()));
      node.children.push_back(statement());
      if (!accept("else")) {
        node.children.emplace_back();
        return node;
      }
    } while (accept("if"));
    node.children.push_back(statement());
    return node;
  }

  CNode loop(std::string_view keyword) {
    if (keyword == "do") {
      CNode body = statement();
      accept("while");
      CNode node =
          c_node(CKind::Loop, "", expression_of(take_bracketed()), std::move(body), CNode());
      accept(";");
      node.number = 1;
      return node;
    }
    const CCode head = take_bracketed();
    if (keyword == "while")
      return c_node(CKind::Loop, "", expression_of(head), statement(), CNode());
    if (!contains(head, ";")) return c_node(CKind::Loop, "", CNode(), statement(), CNode());
    CParser parts(head, depth_);
    CNode start = simple_statement(parts.take_up_to(";"));
    const CCode test = parts.take_up_to(";");
    return c_node(CKind::Block, "", std::move(start),
                  c_node(CKind::Loop, "", test.empty() ? c_number(1) : expression_of(test),
                         statement(), expression_of(parts.take_up_to(";"))));
  }

  CNode simple_statement(CCode code) const {
    const std::string_view first = token_at(code, 0);
    if (first == "return") return c_node(CKind::Return, "", expression_of(code.subspan(1)));
    if (first == "break") return {CKind::Break};
    if (first == "continue") return {CKind::Continue};
    if (first == "goto") return c_node(CKind::Goto, token_at(code, 1));
    if (first == "throw" || first == "REJECT") return c_node(CKind::Call, first);
    if (first == "BEGIN") return c_node(CKind::Call, first, expression_of(code.subspan(1)));
    if (first == "delete") return {};
    const std::size_t name = past_type(code);
    if (name == 0) return expression_of(code);
    CNode block{CKind::Block};
    for (const CCode declarator : split_at_commas(code.subspan(name))) {
      block.children.push_back(declaration(declarator));
      block.children.back().number = first == "static" ? 1 : 0;
    }
    return block;
  }

  /// The place after `<...>`, if that looks like the arguments of a template; else `at`.
  static std::size_t past_template(CCode code, std::size_t at) {
    if (token_at(code, at) != "<") return at;
    int depth = 0;
    for (std::size_t end = at; end < std::min(code.size(), at + max_template_tokens); ++end) {
      const std::string_view token = code[end];
      if (!is_c_name(token) && !is_in_list(token, " < > >> :: , * & ")) break;
      depth += token == "<" ? 1 : token[0] == '>' ? -static_cast<int>(token.size()) : 0;
      if (depth <= 0) return end + 1;
    }
    return at;
  }

  /// The place of the first variable, if the code is a declaration; else 0.
  static std::size_t past_type(CCode code) {
    std::size_t variable = 0;
    for (std::size_t at = 0; is_c_name(token_at(code, at));) {
      at = past_template(code, at + 1);
      if (token_at(code, at) == "::") {
        ++at;
        continue;
      }
      while (token_at(code, at) == "*" || token_at(code, at) == "&") ++at;
      if (is_c_name(token_at(code, at))) variable = at;
    }
    return variable;
  }

  CNode declaration(CCode declarator) const {
    CParser parts(declarator, depth_);
    while (parts.accept("*") || parts.accept("&")) continue;
    CNode node = c_node(CKind::Declare, parts.take());
    if (parts.peek() == "(" || parts.peek() == "{") {
      node.children.push_back(expression_of(parts.take_bracketed()));
    } else if (parts.take_up_to("="); parts.at_ < declarator.size()) {
      node.children.push_back(expression_of(declarator.subspan(parts.at_)));
    }
    return node;
  }

  CNode expression_of(CCode code) const {
    CParser parser(code, depth_);
    CNode node = parser.assignment();
    if (parser.peek() == ",") {
      node = c_node(CKind::Block, "", std::move(node));
      while (parser.accept(",")) node.children.push_back(parser.assignment());
    }
    if (parser.at_ == code.size()) return node;
    if (any_of(code, [](std::string_view word) { return contains(words_that_matter, word); }))
      throw UnreadableCode();
    return {};
  }

  CNode assignment() {
    const Nested nested(depth_);
    CNode left = binary(0);
    if (accept("?")) {
      CNode chosen = assignment();
      accept(":");
      return c_node(CKind::If, "", std::move(left), std::move(chosen), assignment());
    }
    if (!is_in_list(peek(), " = += -= *= /= %= &= |= ^= ")) return left;
    const std::string_view sign = take();
    return c_node(CKind::Assign, sign.substr(0, sign.size() - 1), std::move(left), assignment());
  }

  CNode binary(std::size_t loosest) {
    const Nested nested(depth_);
    CNode left = unary();
    for (;;) {
      std::size_t level = loosest;
      while (level < binary_levels.size() && !is_in_list(peek(), binary_levels[level])) ++level;
      if (level == binary_levels.size()) return left;
      if (++depth_ > max_c_nesting) throw UnreadableCode();
      const std::string_view sign = take();
      left = c_node(CKind::Binary, sign, std::move(left), binary(level + 1));
    }
  }

  bool accept_cast() {
    if (peek() != "(" || !is_c_name(peek(1))) return false;
    std::size_t end = 1;
    while (is_c_name(peek(end)) || peek(end) == "::") ++end;
    const bool is_pointer = peek(end) == "*";
    while (peek(end) == "*") ++end;
    const std::string_view next = peek(end + 1);
    const bool is_number = peek(end - 1) == "int" || peek(end - 1) == "char";
    if (peek(end) != ")" || next.empty()) return false;
    if (!is_pointer && !is_number && !is_word_char(next[0]) && next[0] != '\'' && next != "(")
      return false;
    at_ += end + 1;
    return true;
  }

  CNode unary() {
    const Nested nested(depth_);
    if (accept_cast()) return unary();
    if (accept("new") || accept("sizeof")) return c_node(CKind::Unknown, "", unary());
    if (accept("*")) return c_node(CKind::Index, "", unary(), c_number(0));
    if (!is_in_list(peek(), " ! - + ~ & ++ -- ")) return postfix();
    const std::string_view sign = take();
    if (sign.size() == 1) return c_node(CKind::Unary, sign, unary());
    return c_node(CKind::Assign, sign.substr(1), unary(), c_number(1));
  }

  void add_arguments(CNode& call) {
    for (const CCode each : split_at_commas(take_bracketed()))
      call.children.push_back(expression_of(each));
  }

  std::string_view take_qualified_name() {
    accept("::");
    for (;;) {
      const std::string_view name = take();
      const std::size_t end = past_template(code_, at_);
      if (is_in_list(token_at(code_, end), " ( :: { ")) at_ = end;
      if (!accept("::")) return name;
    }
  }

  CNode postfix() {
    CNode node = primary();
    for (;;) {
      if (++depth_ > max_c_nesting) throw UnreadableCode();
      if (peek() == "(" || (peek() == "{" && node.kind == CKind::Name)) {
        node = node.kind == CKind::Name ? c_node(CKind::Call, node.text)
                                        : c_node(CKind::Unknown, "", std::move(node));
        add_arguments(node);
      } else if (peek() == "[") {
        node = c_node(CKind::Index, "", std::move(node), expression_of(take_bracketed()));
      } else if (peek() == "++" || peek() == "--") {
        node = c_node(CKind::Postfix, take().substr(1), std::move(node), c_number(1));
      } else if (accept(".") || accept("->")) {
        node = member(std::move(node));
      } else {
        return node;
      }
    }
  }

  CNode member(CNode object) {
    const std::string_view name = take_qualified_name();
    if (peek() == "(") {
      CNode call = object.text == "this" ? c_node(CKind::Call, name)
                                         : c_node(CKind::Method, name, std::move(object));
      add_arguments(call);
      return call;
    }
    if (object.kind != CKind::Name) return c_node(CKind::Unknown, "", std::move(object));
    return c_node(CKind::Name,
                  object.text == "this" ? concat(name) : concat(object.text, ".", name));
  }

  CNode primary() {
    const std::string_view token = peek();
    if (token == "(") return expression_of(take_bracketed());
    if (token == "{") {
      CNode list;
      add_arguments(list);
      return list;
    }
    if (is_c_name(token) || token == "::") {
      const bool is_qualified = peek(1) == "::";
      CNode name = c_node(CKind::Name, take_qualified_name());
      name.number = is_qualified ? 1 : 0;
      return name;
    }
    if (token.empty()) return {};
    if (is_digit(token[0])) return number(take());
    if (token.size() < 2 || (token[0] != '"' && token[0] != '\'')) return {};
    const std::string value = c_literal_value(take());
    if (token[0] == '"') return c_node(CKind::Text, value);
    return value.size() == 1 ? c_number(static_cast<unsigned char>(value[0])) : CNode();
  }

  static CNode number(std::string_view digits) {
    const bool is_hexadecimal = digits.starts_with("0x");
    if (is_hexadecimal) digits.remove_prefix(2);
    std::int32_t value = 0;
    const int base = is_hexadecimal ? 16 : digits[0] == '0' ? 8 : 10;
    const auto result = std::from_chars(digits.data(), digits.data() + digits.size(), value, base);
    return result.ec == std::errc() ? c_number(value) : CNode();
  }

  CCode code_;
  std::size_t at_ = 0;
  unsigned depth_;
};

CFunction function_of(CCode head, CCode body) {
  const std::size_t open = std::find(head.begin(), head.end(), "(") - head.begin();
  CFunction function{.name = token_at(head, open - 1), .body = body};
  const std::size_t close = std::max(past_closer(head, open), open + 2) - 1;
  for (const CCode parameter : split_at_commas(head.subspan(open + 1, close - open - 1))) {
    const auto end = std::find(parameter.begin(), parameter.end(), "=");
    const auto name = std::find_if(std::reverse_iterator(end), parameter.rend(), is_c_name);
    function.parameters.push_back(name == parameter.rend() ? "" : *name);
  }
  return function;
}

}  // namespace

CNode parse_c_statements(CCode code) { return CParser(code, 0).statements(); }

CDefinitions find_c_definitions(CCode code) {
  CDefinitions found;
  bool has_parameters = false;
  bool has_value = false;
  for (std::size_t begin = 0, at = 0; at < code.size();) {
    const std::string_view token = code[at];
    const CCode head = code.subspan(begin, at - begin);
    const bool opens_scope =
        token == "{" && (code[begin] == "namespace" || code[begin] == "extern");
    const bool opens_body = token == "{" && has_parameters && !has_value;
    const std::size_t next = opens_scope && !opens_body ? at + 1 : past_closer(code, at);
    if (opens_body) found.functions.push_back(function_of(head, code.subspan(at, next - at)));
    if (token == ";" && (has_value || !has_parameters)) found.declarations.push_back(head);
    has_parameters |= token == "(";
    has_value |= token == "=";
    at = next;
    if (!opens_scope && !opens_body && token != ";" && token != "}") continue;
    begin = at;
    has_parameters = has_value = false;
  }
  return found;
}

std::string c_literal_value(std::string_view literal) {
  const std::string_view inside = literal.substr(1, literal.size() - 2);
  std::string value;
  for (std::size_t at = 0; at < inside.size();) {
    if (const std::optional<ScannedChar> escape = scan_escape(inside, at, flex_escapes)) {
      value += static_cast<char>(escape->code);
      at = escape->end;
    } else {
      if (inside[at] == '\\' && at + 1 < inside.size()) ++at;
      value += inside[at++];
    }
  }
  return value;
}

}  // namespace lookahead
