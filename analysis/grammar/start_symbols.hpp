#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "analysis/grammar/name_table.hpp"

namespace lookahead {

/// A rule by the name that a user types in a flag or a setting.
std::optional<EntityId> rule_named(const NameTable& names, std::string_view name);

/// The names in the setting `start`, as parts of it. A comma parts them, unless it is in brackets
/// or the whole is a rule's name.
std::vector<std::string_view> start_names(const NameTable& names, std::string_view start);

/// The rules named by `start`; else those that the file declares; else its entry rules or first
/// rule.
std::vector<EntityId> start_symbols(const Document& document, const NameTable& names,
                                    std::string_view start);

/// "'exp', which is not a rule; did you mean 'expr'?"
std::string not_a_rule(const NameTable& names, std::string_view name);

}  // namespace lookahead
