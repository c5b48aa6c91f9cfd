#include "analysis/lexical/c_library.hpp"

#include <array>
#include <string>
#include <utility>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/reader/scanning.hpp"

namespace lookahead {
namespace {

/// They give back their argument, or a copy.
constexpr auto c_copies = std::to_array<std::string_view>(
    {"strdup", "_strdup", "string", "string_view", "c_str", "data", "static_cast", "int", "char"});

constexpr auto c_char_tests = std::to_array<std::pair<std::string_view, bool (*)(char)>>(
    {{"isalpha", is_letter},
     {"isdigit", is_digit},
     {"isalnum", [](char c) { return is_letter(c) || is_digit(c); }},
     {"isxdigit", [](char c) { return is_digit(c) || is_among(c, "abcdefABCDEF"); }},
     {"isspace", is_space},
     {"isupper", is_upper},
     {"islower", is_lower},
     {"isprint", [](char c) { return c >= ' ' && c <= '~'; }}});

bool is_small(std::int64_t number) { return number == static_cast<std::int32_t>(number); }

CValue arithmetic(std::string_view sign, std::int64_t a, std::int64_t b) {
  if (sign == "==" || sign == "!=") return {(a == b) == (sign == "==")};
  if (sign == "<" || sign == ">=") return {(a < b) == (sign == "<")};
  if (sign == ">" || sign == "<=") return {(a > b) == (sign == ">")};
  if (!is_small(a) || !is_small(b)) return {};
  std::optional<std::int64_t> value;
  if (sign == "+" || sign == "-") value = sign == "+" ? a + b : a - b;
  if (sign == "*") value = a * b;
  if ((sign == "/" || sign == "%") && b != 0) value = sign == "/" ? a / b : a % b;
  if (sign == "&" || sign == "|") value = sign == "&" ? a & b : a | b;
  return value && is_small(*value) ? CValue{value} : CValue();
}

CValue string_order(std::string_view name, std::span<const CValue> arguments, bool folds_case) {
  std::optional<std::string_view> a = arguments[0].string();
  std::optional<std::string_view> b = arguments[1].string();
  if (!a || !b) return {};
  if (arguments.size() > 2) {
    if (!arguments[2].number) return {};
    a = a->substr(0, *arguments[2].number);
    b = b->substr(0, *arguments[2].number);
  }
  folds_case |= name.find("case") != name.npos || name.ends_with("icmp");
  return {folds_case ? ascii_lower(*a).compare(ascii_lower(*b)) : a->compare(*b)};
}

CValue char_function_value(std::string_view name, std::int64_t code) {
  const char c = code >= 0 && code < 0x80 ? static_cast<char>(code) : '\0';
  if (name == "tolower") return {is_upper(c) ? code - 'A' + 'a' : code};
  if (name == "toupper") return {is_lower(c) ? code - 'a' + 'A' : code};
  const auto* test = find_first(c_char_tests, [&](const auto& each) { return each.first == name; });
  return test == nullptr ? CValue() : CValue{test->second(c)};
}

}  // namespace

std::optional<bool> CValue::truth() const {
  if (!number) return std::nullopt;
  return text || *number != 0;
}

std::optional<std::string_view> CValue::string() const {
  if (!text || *number < 0 || *number > std::ssize(*text)) return std::nullopt;
  return text->substr(*number);
}

CValue c_operation(std::string_view sign, const CValue& left, const CValue& right) {
  if (!left.number || !right.number) return {};
  const bool is_equality = sign == "==" || sign == "!=";
  if (left.text && right.text && left.text->data() != right.text->data()) {
    // These are C++ strings.
    return is_equality ? CValue{(left.string() == right.string()) == (sign == "==")} : CValue();
  }
  CValue value = arithmetic(sign, *left.number, *right.number);
  if (left.text.has_value() == right.text.has_value()) return value;
  if (is_equality) return {sign == "!="};
  if (!left.text || !value.number || (sign != "+" && sign != "-")) return {};
  value.text = left.text;
  return value.string() ? value : CValue();
}

CValue c_function_value(std::string_view name, std::span<const CValue> arguments, bool folds_case) {
  if (arguments.empty()) return {};
  const CValue& first = arguments[0];
  const std::optional<std::string_view> text = first.string();
  if (arguments.size() == 1) {
    if (contains(c_copies, name)) return first;
    if (text && (name == "strlen" || name == "length" || name == "size"))
      return {std::ssize(*text)};
    return first.number && !first.text ? char_function_value(name, *first.number) : CValue();
  }
  if (name == "string" && text && arguments[1].number)
    return {0, text->substr(0, *arguments[1].number)};
  if (name == "strchr" && text && arguments[1].number) {
    const std::size_t at = text->find(static_cast<char>(*arguments[1].number));
    return at == text->npos ? CValue{0} : CValue{static_cast<std::int64_t>(at), text};
  }
  const bool compares = name == "compare" || (name.starts_with("str") && name.ends_with("cmp"));
  return compares ? string_order(name, arguments, folds_case) : CValue();
}

}  // namespace lookahead
