#pragma once

#include "analysis/base/strings.hpp"
#include "analysis/diagnostics/check.hpp"

namespace lookahead {

/// For a generator that reads bytes, and so takes the mark for the start of the grammar.
inline void refuse_byte_order_mark(const Snapshot& snapshot, Findings& findings) {
  const std::optional<Decoding>& decoding = snapshot.source().decoding();
  if (!decoding || !decoding->encoding.byte_order_mark) return;
  findings.push_back({.severity = Severity::Error,
                      .message = concat(snapshot.traits().generator,
                                        " refuses the byte-order mark that this file starts with; "
                                        "save it as UTF-8 without one")});
}

}  // namespace lookahead
