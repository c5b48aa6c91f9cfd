#include "analysis/format/line_plan.hpp"

#include <algorithm>

#include "analysis/base/strings.hpp"

namespace lookahead::format {
namespace {

constexpr std::size_t widest_line = 100;

/// Whether the rest of the line at `at` fits after `column`.
bool fits(std::string_view text, Offset at, std::size_t column) {
  const std::string_view near = text.substr(at, 4 * widest_line);
  return column_after(near.substr(0, near.find_first_of("\r\n")), column) <= widest_line;
}

bool follows_action(const Stop* bar) { return bar[-1].place == Place::Action; }

bool should_be_tall(const RuleShape& shape, const Habits& habits) {
  if (shape.is_tall || std::any_of(shape.bars.begin(), shape.bars.end(), follows_action))
    return true;
  const auto is_in_list = [](const Stop* bar) { return bar->in_word_list; };
  const bool is_list =
      shape.has_choice() && std::all_of(shape.bars.begin(), shape.bars.end(), is_in_list);
  if (is_list || shape.rule->kind != RuleKind::Syntax) return false;
  return habits.is_tall[shape.has_choice() ? 1 : 0].settle(false) ||
         (shape.has_choice() && shape.bars.back()->column > widest_line);
}

Head plan_head(const RuleShape& shape, const Habits& habits, Head usual, std::string_view text) {
  const Stop& arrow = *shape.arrow;
  const Head head = shape.is_tall ? habits.head.settle(shape.head) : habits.head.winner_or(usual);
  if (shape.head == Head::BeforeArrow) {
    const Stop& before = (&arrow)[-1];
    const bool has_long_head = arrow.line - arrow.breaks != shape.stops[0].line;
    if (has_long_head || before.place == Place::Comment) return shape.head;
  }
  const Stop* body = shape.body();
  const std::size_t name_width = shape.rule->name.text.size() + shape.arrow_width + 2;
  if (head == Head::AfterBody && body != nullptr && !fits(text, body->gap.end, name_width) &&
      shape.head == Head::AfterArrow && !shape.has_choice()) {
    return shape.head;
  }
  return head;
}

BarSide plan_bar(const Stop& bar, const RuleShape& shape, const Habits& habits) {
  const BarSide written = side_of(bar);
  const Stop& before = (&bar)[-1];
  const Stop& after = (&bar)[1];
  if (written == BarSide::Inline && !follows_action(&bar) && before.place != Place::Arrow &&
      shape.is_tall && (bar.in_word_list || !habits.bar_breaks_line.settle(false))) {
    return written;
  }
  const BarSide usual = habits.bar_side.winner_or(BarSide::Leading);
  // A bar cannot pass a comment, and an empty alternative gives it no line to end.
  if (written == BarSide::Trailing && after.place == Place::Comment) return written;
  if (bar.after_comment && bar.starts_line()) return written;
  if (before.place == Place::Arrow || before.place == Place::Bar || after.place != Place::Body) {
    return written == BarSide::Inline && usual != BarSide::Trailing ? BarSide::Leading : written;
  }
  return written == BarSide::Inline ? usual : habits.bar_side.settle(written);
}

}  // namespace

LinePlan plan_lines(const RuleShape& shape, const Habits& habits, Generator generator,
                    std::string_view text) {
  if (!should_be_tall(shape, habits)) return {.bars = {shape.bars.size(), BarSide::Inline}};
  const bool hangs_marks = generator == Generator::Bison || generator == Generator::Antlr;
  LinePlan plan{
      .is_tall = true,
      .head = plan_head(shape, habits, hangs_marks ? Head::BeforeArrow : Head::AfterBody, text)};
  for (const Stop* bar : shape.bars) plan.bars.push_back(plan_bar(*bar, shape, habits));
  if (const Stop* terminator = shape.terminator) {
    const Tally<bool>& starts_line = habits.terminator_starts_line;
    plan.terminator_starts_line = shape.is_tall ? starts_line.settle(terminator->starts_line())
                                                : starts_line.winner_or(hangs_marks);
  }
  return plan;
}

}  // namespace lookahead::format
