#pragma once

#include <string>
#include <vector>

#include "analysis/diagram/svg.hpp"

namespace lookahead {

/// A measured piece of a railroad diagram. The line enters and leaves it at the same height, with
/// `above` and `below` pixels on its two sides. A default Track is a line of no length.
struct Track {
  enum class Kind { Row, Station, Rows, Branches, Loop };

  Kind kind = Kind::Row;
  int width = 0;
  int above = 0;
  int below = 0;
  Box box;
  std::vector<Track> parts;
};

/// What `branch_track` and `loop_track` add to the width of their parts.
constexpr int track_fork_width = 40;
/// What a sequence adds to its widest row when it takes several.
constexpr int track_wrap_width = 50;

Track station_track(Box box);
/// The parts one after another, in as many rows as it takes to stay within `width`.
Track sequence_track(std::vector<Track> parts, int width);
/// One of the parts; the first is on the main line.
Track branch_track(std::vector<Track> parts);
/// `body` once or more, with `back` on the way back.
Track loop_track(Track body, Track back);

Picture draw_track(const Track& track, std::string description);
/// The same in box-drawing characters, for a terminal.
std::vector<std::string> track_lines(const Track& track);

}  // namespace lookahead
