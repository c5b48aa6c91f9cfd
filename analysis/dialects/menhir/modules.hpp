#pragma once

#include "analysis/model/syntax.hpp"

namespace lookahead::menhir {

/// Merges the files that the setting `modules`, or else the `dune` file, makes one grammar of.
Link link;

}  // namespace lookahead::menhir
