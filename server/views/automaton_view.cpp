#include "server/views/view.hpp"

namespace lookahead {

// PLACEHOLDER (lead)
Answer show_automaton(const Snapshot&, const ViewRequest&) { throw CannotAnswer("not built yet"); }

}  // namespace lookahead
