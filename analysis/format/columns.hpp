#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "analysis/format/stops.hpp"

namespace lookahead::format {

/// What the author has lined up with blanks inside lines: arrows, actions, comments, tables.
class Columns {
 public:
  explicit Columns(std::span<const Stop> stops);

  /// Whether its gap must stay as it is, because the width of a tab is not known.
  bool is_tabbed(const Stop& stop) const { return seats_[&stop - stops_.data()].is_tabbed; }
  /// How many spaces bring the stop from `column` to its own. Empty if it has none.
  /// A column that is too near for one of its stops moves right.
  std::optional<std::size_t> padding(const Stop& stop, std::size_t column);
  /// Whether a column has moved since the last call, so that earlier answers no longer hold.
  bool take_moved();

 private:
  struct Seat {
    std::optional<std::size_t> column;  ///< An index into `columns_`.
    bool is_tabbed = false;
    bool is_guest = false;  ///< It was not lined up, and joins its neighbours if it fits.
  };

  void add_column(std::span<const std::size_t> members);
  void keep_usual_tabs();
  void seat_guests(std::span<const std::size_t> peers);

  std::span<const Stop> stops_;
  std::vector<Seat> seats_;
  std::vector<std::size_t> columns_;
  bool has_moved_ = false;
};

}  // namespace lookahead::format
