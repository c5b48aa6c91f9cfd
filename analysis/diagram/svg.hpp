#pragma once

#include <span>
#include <string>
#include <string_view>

namespace lookahead {

/// A drawing in pixels. Its elements have classes, and no colours of their own.
struct Picture {
  int width = 0;
  int height = 0;
  std::string description;  ///< For those who cannot see it.
  std::string body;
};

/// A whole SVG file, which follows the viewer's light or dark theme.
std::string svg_file(const Picture& picture);
/// For a page with `picture_stylesheet`. It holds no style, so it passes a strict security policy.
std::string inline_svg(const Picture& picture);
/// Colours inlined pictures from the variables of `palette_stylesheet`.
std::string picture_stylesheet();
/// Defines --paper, --ink, --muted, --rail, --accent, --rule-fill, --token-fill, --token-edge,
/// --mark and --mark-fill, for both themes.
std::string palette_stylesheet();

Picture side_by_side(std::span<const Picture> pictures);
Picture one_below_another(std::span<const Picture> pictures);
Picture with_caption(const Picture& picture, std::string_view caption);

// The parts that pictures are made of.

constexpr int picture_margin = 10;
constexpr int box_height = 24;

/// `Remark` is bare text.
enum class BoxKind { Rule, Token, Remark };

struct Box {
  BoxKind kind = BoxKind::Remark;
  std::string label;
  std::string symbol;  ///< What a click on it leads to, as a link to its `symbol_anchor`.
  bool marked = false;
};

/// Always even, so that a box has a middle.
int box_width(const Box& box);
/// `left` is its edge, and `middle` half its height. A long label is cut, and shown on hovering.
std::string draw_box(const Box& box, int left, int middle);
std::string draw_path(std::string_view css_class, std::string_view commands);

}  // namespace lookahead
