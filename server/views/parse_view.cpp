#include "server/views/view.hpp"

namespace lookahead {

// PLACEHOLDER (derive)
Answer parse_input(const Snapshot&, const ParseRequest&) { throw CannotAnswer("not built yet"); }

}  // namespace lookahead
