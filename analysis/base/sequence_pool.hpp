#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <optional>
#include <span>
#include <type_traits>
#include <utility>

#include "analysis/base/flat_lists.hpp"
#include "analysis/base/hash.hpp"
#include "analysis/base/hash_index.hpp"

namespace lookahead {

/// Numbers distinct sequences from 0, in the order in which they are first met. It is an `Interner`
/// for hot loops: it keeps them in one block, and treats them as bytes.
template <IdType Id, class Element>
class SequencePool {
  static_assert(std::has_unique_object_representations_v<Element>);

 public:
  using Sequence = std::span<const Element>;

  /// Also says whether the sequence is new. It must not be a part of this pool.
  std::pair<Id, bool> add(Sequence sequence) {
    const std::uint32_t hash = hash_of(sequence);
    if (const auto known = find(sequence, hash)) return {id_at<Id>(*known), false};
    index_.add(hash);
    return {lists_.add(sequence), true};
  }

  std::optional<Id> find(Sequence sequence) const {
    const auto known = find(sequence, hash_of(sequence));
    return known ? std::optional(id_at<Id>(*known)) : std::nullopt;
  }

  /// Valid until the next `add`.
  Sequence operator[](Id id) const { return lists_[id]; }
  std::size_t size() const { return lists_.size(); }

 private:
  template <class Word>
  static Word load(const std::byte* bytes) {
    Word word = 0;
    std::memcpy(&word, bytes, sizeof word);
    return word;
  }

  /// The last word may overlap the one before, so that no loop over bytes is needed.
  static std::uint32_t hash_of(Sequence sequence) {
    const std::span<const std::byte> bytes = std::as_bytes(sequence);
    const std::byte* end = bytes.data() + bytes.size();
    std::uint64_t hash = bytes.size();
    std::uint64_t word = 0;
    if (bytes.size() < sizeof(std::uint32_t)) {
      for (const std::byte byte : bytes) word = word << 8U | std::to_integer<std::uint64_t>(byte);
    } else if (bytes.size() < sizeof word) {
      word = pair_key(load<std::uint32_t>(bytes.data()),
                      load<std::uint32_t>(end - sizeof(std::uint32_t)));
    } else {
      for (const std::byte* next = bytes.data(); next < end - sizeof word; next += sizeof word) {
        hash = mix_hash(hash, load<std::uint64_t>(next));
      }
      word = load<std::uint64_t>(end - sizeof word);
    }
    return mix_hash(mix_hash(hash, word), 0);
  }

  std::optional<std::uint32_t> find(Sequence sequence, std::uint32_t hash) const {
    return index_.find(hash, [&](std::uint32_t number) {
      const Sequence known = lists_[id_at<Id>(number)];
      return known.size() == sequence.size() &&
             (known.empty() || std::memcmp(known.data(), sequence.data(), known.size_bytes()) == 0);
    });
  }

  FlatLists<Id, Element> lists_;
  HashIndex index_;
};

}  // namespace lookahead
