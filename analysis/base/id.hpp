#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>
#include <vector>

namespace lookahead {

/// An id is an empty `enum class X : std::uint32_t`, so two kinds of id cannot be mixed up.
template <class Id>
concept IdType = std::is_enum_v<Id>;

template <IdType Id>
constexpr std::uint32_t index_of(Id id) {
  return static_cast<std::uint32_t>(id);
}

template <IdType Id>
constexpr Id id_at(std::size_t index) {
  return static_cast<Id>(index);
}

/// The ids in [first, last), for range-based loops.
template <IdType Id>
class IdRange {
 public:
  struct Iterator {
    std::size_t index;
    Id operator*() const { return id_at<Id>(index); }
    void operator++() { ++index; }
    bool operator==(const Iterator&) const = default;
  };

  IdRange(std::size_t first, std::size_t last) : first_(first), last_(last) {}
  Iterator begin() const { return {first_}; }
  Iterator end() const { return {last_}; }
  std::size_t size() const { return last_ - first_; }

 private:
  std::size_t first_;
  std::size_t last_;
};

/// A vector indexed by one kind of id.
template <IdType Id, class T>
class IdVector : public std::vector<T> {
  using Base = std::vector<T>;

 public:
  using Base::Base;
  decltype(auto) operator[](Id id) { return Base::operator[](index_of(id)); }
  decltype(auto) operator[](Id id) const { return Base::operator[](index_of(id)); }
  IdRange<Id> ids() const { return {0, Base::size()}; }

  Id add(T value) {
    Base::push_back(std::move(value));
    return id_at<Id>(Base::size() - 1);
  }
};

}  // namespace lookahead
