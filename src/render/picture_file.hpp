#pragma once

#include <string>
#include <string_view>

namespace coopguard {

/// The bytes of a figure in the format "pdf" or "png", by librsvg's converter. Throws InputError.
std::string converted_figure(std::string_view svg, const std::string& format);

}  // namespace coopguard
