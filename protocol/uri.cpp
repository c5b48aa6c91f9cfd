#include "protocol/uri.hpp"

#include <algorithm>

#include "analysis/base/strings.hpp"

namespace lookahead::protocol {
namespace {

struct UriParts {
  std::string_view scheme;
  std::string_view host;
  std::string_view path;
};

UriParts parts_of_uri(std::string_view uri) {
  const std::size_t colon = uri.find(':');
  if (colon == std::string::npos) return {.path = uri};
  UriParts parts{.scheme = uri.substr(0, colon), .path = uri.substr(colon + 1)};
  if (parts.path.starts_with("//")) {
    const std::size_t slash = std::min(parts.path.find('/', 2), parts.path.size());
    parts.host = parts.path.substr(2, slash - 2);
    parts.path.remove_prefix(slash);
  }
  parts.path = parts.path.substr(0, parts.path.find_first_of("?#"));
  return parts;
}

}  // namespace

std::string name_in_uri(std::string_view uri) {
  const std::string_view path = parts_of_uri(uri).path;
  std::string name;
  for (std::size_t at = 0; at < path.size(); ++at) {
    const bool may_escape = path[at] == '%' && at + 2 < path.size();
    const auto byte = may_escape ? parse_number(path.substr(at + 1, 2), 16) : std::nullopt;
    name += byte ? static_cast<char>(*byte) : path[at];
    if (byte) at += 2;
  }
  return name;
}

std::optional<std::filesystem::path> path_of_uri(std::string_view uri) {
  const UriParts parts = parts_of_uri(uri);
  const std::string name = name_in_uri(uri);
  const bool is_local = parts.host.empty() || ascii_lower(parts.host) == "localhost";
  if (ascii_lower(parts.scheme) != "file" || !is_local) return std::nullopt;
  if (!name.starts_with('/') || name.find('\0') != std::string::npos) return std::nullopt;
  return std::filesystem::path(name).lexically_normal();
}

std::string uri_of_path(const std::filesystem::path& path) {
  constexpr std::string_view digits = "0123456789ABCDEF";
  std::string uri = "file://";
  for (const char c : path.generic_string()) {
    const auto byte = static_cast<unsigned char>(c);
    if (is_letter(c) || is_digit(c) || std::string_view("/-._~").find(c) != std::string::npos) {
      uri += c;
    } else {
      uri += {'%', digits[byte / 16], digits[byte % 16]};
    }
  }
  return uri;
}

}  // namespace lookahead::protocol
