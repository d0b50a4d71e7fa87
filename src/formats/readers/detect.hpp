#pragma once

#include <string>
#include <string_view>

// The name of a file's format, by its content. The path only settles what that leaves open. Both
// throw InputError.

namespace coopguard {

/// Empty if the bytes may be text.
std::string_view detect_binary_format(std::string_view bytes);

std::string_view detect_text_format(std::string_view text, const std::string& path);

}  // namespace coopguard
