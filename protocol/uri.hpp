#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace lookahead::protocol {

/// None for another scheme or another host.
std::optional<std::filesystem::path> path_of_uri(std::string_view uri);

/// `path` must be absolute.
std::string uri_of_path(const std::filesystem::path& path);

/// What follows the scheme and host, decoded: the name of a document that need not be a file.
std::string name_in_uri(std::string_view uri);

}  // namespace lookahead::protocol
