#include "analysis/grammar/token_set.hpp"

#include <algorithm>

#include "analysis/base/hash.hpp"

namespace lookahead {

void TokenSet::insert_renumbered(const TokenSet& other, SymbolId first, std::size_t count,
                                 SymbolId new_first) {
  const std::size_t end = std::min(index_of(first) + count, 64 * other.words_.size());
  for (std::size_t from = index_of(first), to = index_of(new_first); from < end;) {
    const std::size_t width = std::min({end - from, 64 - from % 64, 64 - to % 64});
    const std::uint64_t bits =
        (other.words_[from / 64] >> from % 64) & (UINT64_MAX >> (64 - width));
    if (bits != 0) {
      if (to / 64 >= words_.size()) grow(to / 64 + 1);
      words_[to / 64] |= bits << to % 64;
    }
    from += width;
    to += width;
  }
}

void TokenSet::erase(SymbolId token) {
  if (!contains(token)) return;
  words_[word_of(token)] &= ~bit_of(token);
  drop_empty_words();
}

bool TokenSet::merge(const TokenSet& other) {
  const std::size_t common = std::min(words_.size(), other.words_.size());
  std::uint64_t* words = words_.data();
  const std::uint64_t* others = other.words_.data();
  std::uint64_t added = 0;
  for (std::size_t i = 0; i < common; ++i) {
    added |= others[i] & ~words[i];
    words[i] |= others[i];
  }
  if (common == other.words_.size()) return added != 0;
  words_.insert(words_.end(), others + common, others + other.words_.size());
  return true;
}

std::size_t TokenSet::size() const {
  std::size_t count = 0;
  for (const std::uint64_t word : words_) count += static_cast<std::size_t>(std::popcount(word));
  return count;
}

bool TokenSet::intersects(const TokenSet& other) const {
  for (std::size_t i = 0; i < std::min(words_.size(), other.words_.size()); ++i) {
    if ((words_[i] & other.words_[i]) != 0) return true;
  }
  return false;
}

TokenSet TokenSet::intersection(const TokenSet& other) const {
  TokenSet both = *this;
  both.words_.resize(std::min(words_.size(), other.words_.size()));
  for (std::size_t i = 0; i < both.words_.size(); ++i) both.words_[i] &= other.words_[i];
  both.drop_empty_words();
  return both;
}

TokenSet TokenSet::minus(const TokenSet& other) const {
  TokenSet rest = *this;
  for (std::size_t i = 0; i < std::min(words_.size(), other.words_.size()); ++i) {
    rest.words_[i] &= ~other.words_[i];
  }
  rest.drop_empty_words();
  return rest;
}

std::uint64_t TokenSet::hash() const { return SequenceHash()(words_); }

void TokenSet::grow(std::size_t word_count) { words_.resize(word_count); }

void TokenSet::drop_empty_words() {
  while (!words_.empty() && words_.back() == 0) words_.pop_back();
}

}  // namespace lookahead
