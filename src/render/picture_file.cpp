#include "render/picture_file.hpp"

#include <fmt/format.h>

#include "support/atomic_file.hpp"
#include "support/child.hpp"
#include "support/text.hpp"

namespace coopguard {

std::string converted_figure(std::string_view svg, const std::string& format) {
  const ScratchFolder folder;
  const std::string path = folder.path() / "figure.svg";
  AtomicFile(path).write(svg);
  // The flag allows paths of over 10 MB.
  Printed printed = run_tool({"rsvg-convert", "--unlimited", "--format", format, path});
  if (printed.is_missing)
    throw InputError(fmt::format(
        ".{} is written by rsvg-convert, which is missing: install librsvg2-bin", format));
  if (!printed.succeeded)
    throw InputError(fmt::format("rsvg-convert failed: {:.300}", trim(printed.errors)));
  return std::move(printed.output);
}

}  // namespace coopguard
