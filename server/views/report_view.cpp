#include "server/views/view.hpp"

namespace lookahead {

// PLACEHOLDER (editors)
Answer html_report(const Snapshot&, const ViewRequest&) { throw CannotAnswer("not built yet"); }

}  // namespace lookahead
