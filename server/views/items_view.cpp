#include "server/views/view.hpp"

namespace lookahead {

// PLACEHOLDER (lead)
Answer show_items(const Snapshot&, const ViewRequest&) { throw CannotAnswer("not built yet"); }

}  // namespace lookahead
