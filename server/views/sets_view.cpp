#include "server/views/view.hpp"

namespace lookahead {

// PLACEHOLDER (cli)
Answer show_sets(const Snapshot&, const ViewRequest&) { throw CannotAnswer("not built yet"); }

}  // namespace lookahead
