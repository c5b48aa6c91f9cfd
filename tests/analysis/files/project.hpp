#pragma once

#include <gmock/gmock.h>

#include <filesystem>
#include <map>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"
#include "analysis/ide/file.hpp"
#include "analysis/snapshot/encoding_problems.hpp"
#include "analysis/text/encoding.hpp"
#include "tests/support/fixture.hpp"

namespace lookahead::test {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// Saved files by their paths, all within reach of each other.
struct Project {
  std::map<std::string, std::string> bytes;

  SnapshotPtr open(const std::string& path, const Settings& flags = {}) const {
    namespace fs = std::filesystem;
    std::map<std::string, std::string> seen;
    for (const auto& [other, content] : bytes) {
      seen[(fs::path("/") / other).lexically_relative((fs::path("/") / path).parent_path())] =
          content;
    }
    const auto load = [seen](std::string_view name) {
      const auto found = seen.find(fs::path(name).lexically_normal());
      return found == seen.end() ? nullptr : saved_source(decode(found->second));
    };
    const auto find = [seen](Reach reach) {
      Strings paths;
      for (const auto& [name, content] : seen) {
        if (reach != Reach::Folder || folder_in(name).empty()) paths.push_back(name);
      }
      stable_sort(paths, [](const std::string& a, const std::string& b) {
        return split(a, '/').size() < split(b, '/').size();
      });
      return paths;
    };
    return Snapshot::make({.source = in_set_encoding(load(file_name_in(path)), flags, {}),
                           .path = path,
                           .flags = flags,
                           .load = load,
                           .find = find});
  }

  /// Each as "code: the text under it".
  Strings findings(const std::string& path, const Settings& flags = {}) const {
    return findings_of(*open(path, flags));
  }

  Strings messages(const std::string& path, const Settings& flags = {}) const {
    Strings all;
    for (const Finding& finding : check(*open(path, flags), {})) all.push_back(finding.message);
    return all;
  }
};

}  // namespace lookahead::test
