#include <fmt/format.h>
#include <fmt/ranges.h>

#include <filesystem>

#include "cli/shared_options.hpp"
#include "library/pictures.hpp"
#include "results/guards_file.hpp"
#include "support/atomic_file.hpp"
#include "support/text.hpp"

namespace coopguard {

namespace {

Exit render(const Arguments& arguments, const Session& session) {
  const std::string& path = arguments.required(flag::out);
  const AtomicFile out(path, arguments.required(operand::run));
  const PictureKind kind = picture_kind(path);
  const auto options = arguments.options<FigureOptions>();
  std::optional<std::vector<RationalPoint>> guards;
  if (arguments.has(flag::guards))
    guards = parse_file(arguments.required(flag::guards), parse_guards).points;
  const Subject subject = Subject::read(arguments.required(operand::run),
                                        arguments.options<ReadOptions>(), session.context);
  if (subject.floor()) announce_reading(arguments, *subject.floor());

  for (const std::string& source : subject.sources()) const AtomicFile not_a_source(path, source);

  out.write(subject.picture(kind, options, guards));
  return Exit::done;
}

}  // namespace

Command render_command() {
  ParameterList options = parameters_of<FigureOptions>();
  options.front().help =
      fmt::format("Any of {};\nby default {}", fmt::join(layer_names(), ","), usual_layers);
  ParameterList parameters = reading_a_polygon(
      ParameterList{
          {flag::out, "FILE", "A name that ends in .svg, .pdf, .png or .html (required)", true}} +
      options +
      ParameterList{{flag::guards, "FILE", "Draw and verify these guards in place of the run's"}});
  parameters.front() = {operand::run, "", "A result, a trace, or a polygon file"};
  return {"render", "Draw a polygon or a run as a figure, or as a page that replays it", parameters,
          "Examples:\n  coopguard render result.json --layers polygon,triplets,guards --legend "
          "--out figure.pdf\n"
          "  coopguard render run.trace --out replay.html",
          render};
}

}  // namespace coopguard
