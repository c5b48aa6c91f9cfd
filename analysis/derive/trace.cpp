#include "analysis/derive/trace.hpp"

#include <algorithm>
#include <utility>

namespace lookahead {

bool ParserInput::is_tracing() const {
  if (trace_ == nullptr) return false;
  trace_->is_cut = trace_->rows.size() == most_trace_rows;
  return !trace_->is_cut;
}

void ParserInput::trace(TraceRow row, std::size_t place) const {
  if (row.stack.size() > most_trace_symbols) row.stack.back() = "…";
  row.handle = std::min(row.handle, row.stack.size());
  std::reverse(row.stack.begin(), row.stack.end());
  std::reverse(row.states.begin(), row.states.end());
  for (; place < size() && row.input.size() < most_trace_symbols; ++place) {
    row.input.push_back(grammar_.name(scan_.lexemes[place].token));
  }
  row.input.push_back(place < size() || scan_.fault ? "…" : grammar_.name(end_of_input));
  trace_->rows.push_back(std::move(row));
}

}  // namespace lookahead
