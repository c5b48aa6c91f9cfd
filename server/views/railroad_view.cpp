#include "server/views/view.hpp"

namespace lookahead {

// PLACEHOLDER (editors)
Answer show_railroad(const Snapshot&, const ViewRequest&) { throw CannotAnswer("not built yet"); }

}  // namespace lookahead
