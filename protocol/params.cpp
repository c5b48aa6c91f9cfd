#include "protocol/params.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "analysis/base/strings.hpp"

namespace lookahead::protocol {

Params Params::operator[](std::string_view key) const {
  static const Json missing;
  const auto found = value_->find(key);
  return Params(found == value_->end() ? missing : *found,
                concat(path_, path_.empty() ? "" : ".", key));
}

bool Params::lists(std::string_view word) const {
  return value_->is_array() && std::any_of(value_->begin(), value_->end(), [&](const Json& each) {
           return each.is_string() && each.get_ref<const std::string&>() == word;
         });
}

bool Params::boolean() const {
  if (!value_->is_boolean()) refuse("true or false");
  return value_->get<bool>();
}

const std::string& Params::string() const {
  if (!value_->is_string()) refuse("a string");
  return value_->get_ref<const std::string&>();
}

std::int64_t Params::integer() const {
  // Lua and JavaScript have one kind of number, and clients write Number.MAX_VALUE for "the end".
  const double number = value_->is_number() ? value_->get<double>() : 0.5;
  if (number != std::floor(number)) refuse("a whole number");
  constexpr double largest_exact = 0x1p53;
  return static_cast<std::int64_t>(std::clamp(number, -largest_exact, largest_exact));
}

std::uint32_t Params::count() const {
  const std::int64_t number = integer();
  if (number < 0) refuse("zero or more");
  return static_cast<std::uint32_t>(
      std::min<std::int64_t>(number, std::numeric_limits<std::uint32_t>::max()));
}

std::vector<Params> Params::array() const {
  if (!value_->is_array()) refuse("an array");
  std::vector<Params> elements;
  for (const Json& element : *value_) {
    elements.emplace_back(element, concat(path_, "[", elements.size(), "]"));
  }
  return elements;
}

void Params::refuse(std::string_view expected) const {
  throw ResponseError(ErrorCode::InvalidParams,
                      concat("'", path_.empty() ? "params" : path_, "' ",
                             is_given() ? "" : "is missing: it ", "must be ", expected));
}

}  // namespace lookahead::protocol
