#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "analysis/grammar/grammar.hpp"

namespace lookahead {

/// A set of symbols, usually tokens, as bits. It iterates in ascending order.
class TokenSet {
 public:
  class Iterator {
   public:
    Iterator(const TokenSet& set, std::size_t word) : words_(&set.words_), word_(word) {
      if (word_ < words_->size()) bits_ = (*words_)[word_];
      skip_empty_words();
    }
    SymbolId operator*() const {
      return id_at<SymbolId>(word_ * 64 + static_cast<unsigned>(std::countr_zero(bits_)));
    }
    void operator++() {
      bits_ &= bits_ - 1;
      skip_empty_words();
    }
    bool operator==(const Iterator&) const = default;

   private:
    void skip_empty_words() {
      while (bits_ == 0 && word_ < words_->size()) {
        if (++word_ < words_->size()) bits_ = (*words_)[word_];
      }
    }
    const std::vector<std::uint64_t>* words_;
    std::size_t word_;
    std::uint64_t bits_ = 0;
  };

  bool contains(SymbolId token) const {
    return word_of(token) < words_.size() && (words_[word_of(token)] & bit_of(token)) != 0;
  }
  void insert(SymbolId token) {
    if (word_of(token) >= words_.size()) grow(word_of(token) + 1);
    words_[word_of(token)] |= bit_of(token);
  }
  /// Adds `symbol_of(element)` for each element. Those symbols must be ascending.
  void insert_ascending(const auto& elements, const auto& symbol_of) {
    if (elements.empty()) return;
    insert(symbol_of(elements.back()));
    for (auto each = elements.begin(); each != elements.end();) {
      const std::size_t word = word_of(symbol_of(*each));
      std::uint64_t bits = 0;
      for (; each != elements.end() && word_of(symbol_of(*each)) == word; ++each) {
        bits |= bit_of(symbol_of(*each));
      }
      words_[word] |= bits;
    }
  }
  /// Adds those of the `count` symbols from `first` on that `other` has, numbered from `new_first`.
  void insert_renumbered(const TokenSet& other, SymbolId first, std::size_t count,
                         SymbolId new_first);
  void erase(SymbolId token);
  /// Whether anything was added.
  bool merge(const TokenSet& other);
  void clear() { words_.clear(); }

  bool empty() const { return words_.empty(); }
  std::size_t size() const;
  bool intersects(const TokenSet& other) const;
  TokenSet intersection(const TokenSet& other) const;
  TokenSet minus(const TokenSet& other) const;
  std::uint64_t hash() const;

  Iterator begin() const { return {*this, 0}; }
  Iterator end() const { return {*this, words_.size()}; }
  auto operator<=>(const TokenSet&) const = default;

 private:
  static std::size_t word_of(SymbolId token) { return index_of(token) / 64; }
  static std::uint64_t bit_of(SymbolId token) { return std::uint64_t{1} << index_of(token) % 64; }
  void grow(std::size_t word_count);
  void drop_empty_words();

  std::vector<std::uint64_t> words_;  ///< The last is never zero, so equal sets are equal vectors.
};

}  // namespace lookahead
