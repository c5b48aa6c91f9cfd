#include "analysis/rewrite/actions/actions.hpp"
#include "analysis/rewrite/transformations.hpp"

namespace lookahead::rewrite {

void delay_action(Draft& draft, DraftRule& rule, Span action, std::size_t tokens) {
  for (Alternative& alternative : rule.alternatives) {
    for (std::size_t at = 0; at < alternative.body.size(); ++at) {
      if (alternative.body[at].span != action) continue;
      for (std::size_t step = 0; step < tokens; ++step) {
        alternative = draft.actions().delay(rule, alternative, at + step);
      }
      return draft.note("it will run after the scanner has read further");
    }
  }
}

}  // namespace lookahead::rewrite
