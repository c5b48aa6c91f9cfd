#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "analysis/format/stops.hpp"
#include "analysis/format/tally.hpp"

namespace lookahead::format {

/// Where the first line of a rule ends.
enum class Head { BeforeArrow, AfterArrow, AfterBody };

/// Where the line ends around a bar.
enum class BarSide { Inline, Leading, Trailing, Alone };

BarSide side_of(const Stop& bar);

/// A rule as it is laid out now.
struct RuleShape {
  const Rule* rule = nullptr;
  std::span<const Stop> stops;
  const Stop* arrow = nullptr;
  const Stop* terminator = nullptr;
  std::vector<const Stop*> bars;
  std::size_t arrow_width = 0;
  Head head = Head::AfterBody;
  bool is_tall = false;  ///< A line ends at its arrow, a bar or its terminator.

  /// Null if the first alternative starts with no symbol.
  const Stop* body() const { return arrow[1].place == Place::Body ? arrow + 1 : nullptr; }
  bool has_choice() const { return rule->body.children.size() > 1; }
};

std::vector<RuleShape> find_shapes(const Document& document, std::string_view text,
                                   std::span<const Stop> stops);

/// How the lines of later alternatives are indented.
struct Indents {
  Tally<std::string_view> fixed;
  Tally<std::size_t> past_arrow;
};

/// How a file lays out its syntax rules, or its token rules.
struct Habits {
  void observe(const RuleShape& shape, const RuleShape* previous);

  std::array<Tally<bool>, 2> is_tall;  ///< Of rules with one alternative, and with more.
  Tally<bool> blank_line;              ///< Between a tall rule and its neighbour.
  Tally<Head> head;
  Tally<BarSide> bar_side;
  Tally<bool> bar_breaks_line;
  Tally<std::string_view> rule_indent;
  Tally<std::string_view> arrow_indent;
  Tally<std::string_view> body_indent;
  Indents leading_bars;
  Indents after_trailing_bars;
  Tally<std::string_view> before_arrow;
  Tally<std::string_view> after_arrow;
  Tally<std::string_view> after_leading_bar;
  Tally<bool> terminator_starts_line;
  Tally<bool> terminator_under_bars;
  Tally<std::string_view> terminator_indent;
  Tally<bool> space_before_terminator;

 private:
  void observe_head(const RuleShape& shape);
  void observe_bars(const RuleShape& shape);
  void observe_terminator(const RuleShape& shape);
};

}  // namespace lookahead::format
