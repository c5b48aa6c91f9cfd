// Bison's `%define` variables and `%code` qualifiers. Bison refuses any that the chosen skeleton,
// the template of the parser, does not read.

#pragma once

#include <span>
#include <string_view>

namespace lookahead::yacc {

/// A set of skeletons, as bits.
using Skeletons = unsigned;

namespace skeletons {
constexpr Skeletons lalr_c = 1U;
constexpr Skeletons glr_c = 2U;
constexpr Skeletons lalr_cpp = 4U;
constexpr Skeletons glr_cpp = 8U;
constexpr Skeletons glr2_cpp = 16U;
constexpr Skeletons java = 32U;
constexpr Skeletons d = 64U;
constexpr Skeletons c = lalr_c | glr_c;
constexpr Skeletons cpp = lalr_cpp | glr_cpp | glr2_cpp;
constexpr Skeletons all = c | cpp | java | d;
}  // namespace skeletons

/// In the order of their bits.
constexpr std::string_view skeleton_files =
    "yacc.c glr.c lalr1.cc glr.cc glr2.cc lalr1.java lalr1.d";

/// How a value is to be written.
enum class ValueForm { Any, Keyword, Code, File };

/// What else must hold before a skeleton reads the variable.
enum class Requirement { None, Locations, GeneratedLocations, Lac, Union };

struct Variable {
  std::string_view name;
  Skeletons readers = skeletons::all;
  ValueForm form = ValueForm::Any;
  std::string_view values;  ///< With blanks between them; empty if any will do.
  Requirement requirement = Requirement::None;
};

std::span<const Variable> all_variables();
/// Only `name` and `readers` apply to a qualifier.
std::span<const Variable> all_qualifiers();

/// The name that has replaced a deprecated one; any other name as it is.
std::string_view current_variable_name(std::string_view name);

}  // namespace lookahead::yacc
