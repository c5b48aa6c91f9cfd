#pragma once

#include "server/views/view.hpp"

// The two halves of `show_table`.

namespace lookahead {

Answer show_ll_table(const Snapshot& snapshot, const ViewRequest& request, unsigned k);
Answer show_lr_table(const Snapshot& snapshot, const ViewRequest& request, ParserKind method);

}  // namespace lookahead
