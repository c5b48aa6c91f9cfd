#include "server/views/view.hpp"

namespace lookahead {

// PLACEHOLDER (editors)
Answer show_transitions(const Snapshot&, const ViewRequest&) {
  throw CannotAnswer("not built yet");
}

}  // namespace lookahead
