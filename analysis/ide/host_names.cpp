#include "analysis/ide/host_names.hpp"

#include <array>

#include "analysis/base/ranges.hpp"
#include "analysis/base/strings.hpp"

namespace lookahead::ide {
namespace {

struct HostNames {
  HostLanguage language;
  std::string_view owner;
  std::string_view names;
};

constexpr auto host_names = std::to_array<HostNames>({
    {HostLanguage::C, "C",
     "alignas alignof asm auto bool break case char const constexpr continue default defined do "
     "double else enum extern false float for goto if inline int long nullptr register restrict "
     "return short signed sizeof static static_assert struct switch thread_local true typedef "
     "typeof "
     "union unsigned void volatile while"},
    {HostLanguage::C, "C++",
     "and and_eq bitand bitor catch char8_t char16_t char32_t class co_await co_return co_yield "
     "compl "
     "concept const_cast consteval constinit decltype delete dynamic_cast explicit export friend "
     "mutable namespace new noexcept not not_eq operator or or_eq private protected public "
     "reinterpret_cast requires static_cast std template this throw try typeid typename using "
     "virtual "
     "wchar_t xor xor_eq"},
    {HostLanguage::C, "Java",
     "abstract boolean byte extends final finally implements import instanceof interface native "
     "null "
     "package strictfp super synchronized throws transient"},
    // Generated parsers and scanners include these headers.
    {HostLanguage::C, "the C library",
     "BUFSIZ EOF EXIT_FAILURE EXIT_SUCCESS FILE INT_MAX INT_MIN NULL SEEK_CUR SEEK_END SEEK_SET "
     "abort "
     "abs assert div errno exit free getc getchar main malloc printf putc putchar puts rand read "
     "remove "
     "rename size_t stderr stdin stdout system write"},
    {HostLanguage::C, "Flex", "BEGIN ECHO INITIAL REJECT input unput"},
    {HostLanguage::Go, "Go",
     "append bool break byte case chan const continue copy default defer else error fallthrough "
     "false "
     "for func go goto if import init int interface len main make map nil package range return "
     "rune "
     "select string struct switch true type var"},
    {HostLanguage::D, "D",
     "abstract alias align asm assert auto bool break byte case cast catch char class const "
     "continue "
     "dchar debug default delegate deprecated do double else enum export extern false final "
     "finally "
     "float for foreach foreach_reverse function goto if immutable import in inout int interface "
     "invariant is lazy long mixin module new nothrow null out override package pragma private "
     "protected public pure real ref return scope shared short static struct super switch "
     "synchronized template this throw true try typeid typeof ubyte uint ulong union unittest "
     "ushort "
     "version void wchar while with"},
});

}  // namespace

std::string_view owner_of_host_name(HostLanguage language, std::string_view name) {
  if (name.starts_with("yy") || name.starts_with("YY")) return "the generated parser";
  const HostNames* found = find_first(host_names, [&](const HostNames& each) {
    return each.language == language && contains(split(each.names, ' '), name);
  });
  return found == nullptr ? "" : found->owner;
}

}  // namespace lookahead::ide
