#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "protocol/json_rpc.hpp"

namespace lookahead::protocol {

/// A view of some part of a message that knows its own path. Asking for a type that it does not
/// have throws InvalidParams: "'position.line' must be a whole number".
class Params {
 public:
  explicit Params(const Json& value, std::string path = "")
      : value_(&value), path_(std::move(path)) {}

  /// A member. Any that is missing is null, and so are its own members.
  Params operator[](std::string_view key) const;
  const Json& json() const { return *value_; }
  bool is_given() const { return !value_->is_null(); }
  /// These two never throw, so they suit capabilities.
  bool is_true() const { return value_->is_boolean() && value_->get<bool>(); }
  bool lists(std::string_view word) const;

  bool boolean() const;
  const std::string& string() const;
  std::int64_t integer() const;
  /// Not negative. A number too large for the type is its largest.
  std::uint32_t count() const;
  std::vector<Params> array() const;

  /// `expected` completes "must be ...".
  [[noreturn]] void refuse(std::string_view expected) const;

 private:
  const Json* value_;
  std::string path_;
};

}  // namespace lookahead::protocol
