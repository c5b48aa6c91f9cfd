#include "server/views/view.hpp"

namespace lookahead {

// PLACEHOLDER (derive)
Answer show_tokens(const Snapshot&, const ViewRequest&) { throw CannotAnswer("not built yet"); }

}  // namespace lookahead
