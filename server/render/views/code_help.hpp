#pragma once

#include <string>
#include <string_view>

namespace lookahead {

/// The text of docs/diagnostics.md.
extern const std::string_view diagnostics_page;

/// What the manual says of a diagnostic code, for readers who do not have the manual.
struct CodeHelp {
  std::string summary;      ///< The first sentence.
  std::string description;  ///< The first paragraph, on one line.
  std::string markdown;     ///< The whole section, with its examples.
};

/// Each part is empty if `page` has no section with that title.
CodeHelp code_help(std::string_view code, std::string_view page = diagnostics_page);

}  // namespace lookahead
