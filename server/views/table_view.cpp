#include "server/views/view.hpp"

namespace lookahead {

// PLACEHOLDER (cli)
Answer show_table(const Snapshot&, const ViewRequest&) { throw CannotAnswer("not built yet"); }

}  // namespace lookahead
