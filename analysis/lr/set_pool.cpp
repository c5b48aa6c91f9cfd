#include "analysis/lr/set_pool.hpp"

namespace lookahead {

std::uint32_t SetPool::add(const TokenSet& set) {
  const std::uint32_t hash = set.hash();
  const auto is_equal = [&](std::uint32_t known) { return sets_[known] == set; };
  if (const auto known = index_.find(hash, is_equal)) return *known;
  enforce(lookahead_set_limit, sets_.size());
  sets_.push_back(set);
  last_united_in_.push_back(0);
  return index_.add(hash);
}

std::uint32_t SetPool::unite(std::span<const std::uint32_t> parts) {
  last_united_in_[empty_set] = ++union_count_;
  distinct_.clear();
  for (const std::uint32_t part : parts) {
    if (std::exchange(last_united_in_[part], union_count_) != union_count_)
      distinct_.push_back(part);
  }
  if (distinct_.size() < 2) return distinct_.empty() ? empty_set : distinct_.front();
  const auto [known, is_new] = known_parts_.add(distinct_);
  if (is_new) {
    union_ = sets_[distinct_.front()];
    for (const std::uint32_t part : std::span(distinct_).subspan(1)) union_.merge(sets_[part]);
    unions_.push_back(add(union_));
  }
  return unions_[known];
}

}  // namespace lookahead
