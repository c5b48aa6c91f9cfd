// C's operators and the few functions of its library that scanners use to look at text.

#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

namespace lookahead {

/// A token's value in code is this plus its EntityId, which no number of the file can equal.
constexpr std::int64_t first_token_value = std::int64_t{1} << 40;

/// Unknown, a number, or a pointer to the place `number` in `text`.
struct CValue {
  std::optional<std::int64_t> number;
  std::optional<std::string_view> text;

  std::optional<bool> truth() const;
  /// The string that starts there, if it is a pointer.
  std::optional<std::string_view> string() const;
  bool operator==(const CValue&) const = default;
};

/// Not `&&` or `||`.
CValue c_operation(std::string_view sign, const CValue& left, const CValue& right);

/// Unknown for a function that is not known here. With `folds_case`, strings are compared in any
/// case.
CValue c_function_value(std::string_view name, std::span<const CValue> arguments, bool folds_case);

}  // namespace lookahead
