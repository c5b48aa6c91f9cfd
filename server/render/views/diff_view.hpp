#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <string>

#include "analysis/compare/comparison.hpp"
#include "server/render/views/view.hpp"

namespace lookahead {

struct DiffRequest {
  ViewRequest view;  ///< Its format is text or json.
  bool languages = false;
  std::array<std::string, 2> paths;  ///< How the old file and the new are shown.
  std::function<void(std::size_t done, std::size_t total)> progress;
};

/// Without the change that it is due to, and without its trees.
Json witness_json(const DifferenceWitness& witness);

/// It has failed if the two differ, or if either has errors.
Answer diff_grammars(const Snapshot& old_version, const Snapshot& new_version,
                     const DiffRequest& request);

}  // namespace lookahead
