#include "analysis/grammar/token_set.hpp"

#include <algorithm>

#include "analysis/base/hash.hpp"

namespace lookahead {

void TokenSet::erase(SymbolId token) {
  if (!contains(token)) return;
  words_[word_of(token)] &= ~bit_of(token);
  drop_empty_words();
}

bool TokenSet::merge(const TokenSet& other) {
  const std::size_t count = other.words_.size();
  if (count > words_.size()) words_.resize(count);
  std::uint64_t added = 0;
  for (std::size_t i = 0; i < count; ++i) {
    added |= other.words_[i] & ~words_[i];
    words_[i] |= other.words_[i];
  }
  return added != 0;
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

void TokenSet::drop_empty_words() {
  while (!words_.empty() && words_.back() == 0) words_.pop_back();
}

}  // namespace lookahead
