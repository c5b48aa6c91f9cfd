#include "analysis/text/edit_composition.hpp"

#include <cstdint>
#include <string>

#include "analysis/base/ranges.hpp"

namespace lookahead {

std::vector<TextEdit> compose_edits(std::string_view text, const std::vector<TextEdit>& first,
                                    const std::vector<TextEdit>& second) {
  // A stretch of the text between the two lists, with how much longer it is than at each end.
  struct Stretch {
    Span span;
    std::int64_t over_old = 0;
    std::int64_t over_new = 0;
  };
  const auto growth = [](const TextEdit& edit) {
    return static_cast<std::int64_t>(edit.text.size()) - edit.span.size();
  };
  std::vector<Stretch> stretches;
  std::int64_t shift = 0;
  for (const TextEdit& edit : first) {
    const std::size_t begin = edit.span.begin + shift;
    stretches.push_back({span_between(begin, begin + edit.text.size()), growth(edit)});
    shift += growth(edit);
  }
  for (const TextEdit& edit : second) stretches.push_back({edit.span, 0, -growth(edit)});
  stable_sort(stretches, [](const Stretch& a, const Stretch& b) { return a.span < b.span; });

  const std::string result = apply_edits(apply_edits(text, first), second);
  std::vector<TextEdit> composed;
  Stretch passed;
  for (std::size_t next = 0; next < stretches.size();) {
    Span span = stretches[next].span;
    const Stretch before = passed;
    for (; next < stretches.size() && stretches[next].span.begin <= span.end; ++next) {
      span = cover(span, stretches[next].span);
      passed.over_old += stretches[next].over_old;
      passed.over_new += stretches[next].over_new;
    }
    const std::size_t begin = span.begin - before.over_new;
    composed.push_back({span_between(span.begin - before.over_old, span.end - passed.over_old),
                        result.substr(begin, span.end - passed.over_new - begin)});
  }
  return composed;
}

}  // namespace lookahead
