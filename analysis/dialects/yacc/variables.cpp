#include "analysis/dialects/yacc/variables.hpp"

#include <array>
#include <utility>

namespace lookahead::yacc {

std::span<const Variable> all_variables() {
  using namespace skeletons;
  using enum ValueForm;
  using enum Requirement;
  constexpr std::string_view boolean = "true false";
  static constexpr auto variables = std::to_array<Variable>({
      {"api.filename.type", cpp, Any, "", GeneratedLocations},
      {"api.header.include", c | glr_cpp},
      {"api.location.file", cpp, File, "", GeneratedLocations},
      {"api.location.include", cpp, Any, "", GeneratedLocations},
      {"api.location.type", all & ~d, Code, "", Locations},
      {"api.namespace", cpp, Code},
      {"api.package", java},
      {"api.parser.abstract", java | d, Any, boolean},
      {"api.parser.annotations", java | d},
      {"api.parser.class", cpp | java | d, Code},
      {"api.parser.extends", java | d},
      {"api.parser.final", java | d, Any, boolean},
      {"api.parser.implements", java | d},
      {"api.parser.public", java | d, Any, boolean},
      {"api.parser.strictfp", java, Any, boolean},
      {"api.position.type", java, Code, "", Locations},
      {"api.prefix", all, Code},
      {"api.pure", c, Keyword, "true false full"},
      {"api.push-pull", lalr_c | java | d, Keyword, "pull push both"},
      {"api.symbol.prefix"},
      {"api.token.constructor", cpp | d, Any, boolean},
      {"api.token.prefix", all, Code},
      {"api.token.raw", all, Any, boolean},
      {"api.value.automove", all, Any, boolean},
      {"api.value.type"},
      {"api.value.union.name", c | d, Keyword, "", Union},
      {"define_location_comparison", cpp, Any, boolean, GeneratedLocations},
      {"init_throws", java, Code},
      {"lex_throws", java, Code},
      {"locations", all, Any, boolean},
      {"lr.default-reduction", all, Keyword, "most consistent accepting"},
      {"lr.keep-unreachable-state", all, Keyword, boolean},
      {"lr.type", all, Keyword, "lalr ielr canonical-lr"},
      {"parse.assert", c | cpp, Any, boolean},
      {"parse.error", all, Keyword, "simple detailed verbose custom"},
      {"parse.lac", lalr_c | lalr_cpp | java | d, Keyword, "none full"},
      {"parse.lac.es-capacity-initial", lalr_c, Any, "", Lac},
      {"parse.lac.memory-trace", lalr_c, Keyword, "failures full", Lac},
      {"parse.trace", all, Any, boolean},
      {"posix", lalr_c, Any, boolean},
      {"throws", java, Code},
  });
  return variables;
}

std::span<const Variable> all_qualifiers() {
  using namespace skeletons;
  static constexpr auto qualifiers = std::to_array<Variable>({
      {"top", c | cpp},
      {"requires", c | cpp},
      {"provides", c | cpp},
      {"imports", java | d},
      {"init", java | d},
      {"lexer", java | d},
      {"epilogue", c | glr_cpp | java | d},
      {"pre-printer", c},
      {"post-printer", c},
  });
  return qualifiers;
}

std::string_view current_variable_name(std::string_view name) {
  static constexpr auto renamed = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"abstract", "api.parser.abstract"},
      {"annotations", "api.parser.annotations"},
      {"api.push_pull", "api.push-pull"},
      {"api.tokens.prefix", "api.token.prefix"},
      {"extends", "api.parser.extends"},
      {"filename_type", "api.filename.type"},
      {"final", "api.parser.final"},
      {"implements", "api.parser.implements"},
      {"lex_symbol", "api.token.constructor"},
      {"location_type", "api.location.type"},
      {"lr.default-reductions", "lr.default-reduction"},
      {"lr.keep-unreachable-states", "lr.keep-unreachable-state"},
      {"lr.keep_unreachable_states", "lr.keep-unreachable-state"},
      {"namespace", "api.namespace"},
      {"package", "api.package"},
      {"parser_class_name", "api.parser.class"},
      {"public", "api.parser.public"},
      {"strictfp", "api.parser.strictfp"},
      {"stype", "api.value.type"},
      {"variant", "api.value.type"},
  });
  for (const auto& [old, current] : renamed) {
    if (name == old) return current;
  }
  return name;
}

}  // namespace lookahead::yacc
