#pragma once

#include <gtest/gtest.h>

#include <string>
#include <string_view>
#include <vector>

#include "analysis/diagram/markup.hpp"
#include "analysis/diagram/svg.hpp"

namespace lookahead::test {

struct DrawnBox {
  std::string label;
  bool marked = false;
  int left = 0;
  int top = 0;
  int width = 0;
};

/// The rectangles of a picture, read back from its SVG.
inline std::vector<DrawnBox> boxes_of(const Picture& picture) {
  const std::string& svg = picture.body;
  std::vector<DrawnBox> boxes;
  for (std::size_t at = svg.find("<rect"); at != std::string::npos;
       at = svg.find("<rect", at + 1)) {
    const auto number = [&](const std::string& name) {
      return std::stoi(svg.substr(svg.find(" " + name + "=\"", at) + name.size() + 3, 12));
    };
    const std::size_t label = svg.find('>', svg.find("<text", at)) + 1;
    const std::size_t classes = svg.rfind("class=", at);
    boxes.push_back({unescape_markup(svg.substr(label, svg.find('<', label) - label)),
                     svg.substr(classes, at - classes).find(" marked") != std::string::npos,
                     number("x"), number("y"), number("width")});
  }
  return boxes;
}

/// Every box lies inside the picture, and none touches another.
inline void expect_tidy(const Picture& picture) {
  const std::vector<DrawnBox> boxes = boxes_of(picture);
  for (auto box = boxes.begin(); box != boxes.end(); ++box) {
    ASSERT_TRUE(box->left >= 0 && box->left + box->width <= picture.width && box->top >= 0 &&
                box->top + box_height <= picture.height)
        << box->label << " sticks out";
    for (auto other = boxes.begin(); other != box; ++other) {
      if (box->left <= other->left + other->width && other->left <= box->left + box->width &&
          box->top <= other->top + box_height && other->top <= box->top + box_height) {
        FAIL() << box->label << " touches " << other->label;
      }
    }
  }
}

}  // namespace lookahead::test
