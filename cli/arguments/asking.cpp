// The options of query, timeline and info.
#include "cli/arguments/help.hpp"
#include "cli/arguments/subcommands.hpp"

namespace rangemaj::cli {
namespace {

constexpr const char* kIndexOrFolder =
    "A file that `rangemaj build` wrote, or a folder of them whose names end in .rmj";

Option length(const char* name, std::optional<Step>& target, const char* help) {
  const auto parse = [name](Text text) { return parse_step(text, name); };
  return option::parsed(name, "LENGTH", target, parse, help);
}

void add_bounds(Command& command, Bounds& bounds) {
  using namespace option;
  command.add(text("FIRST", "", bounds.first, "The first record, from 1"));
  command.add(text("LAST", "", bounds.last, "The last record, which is included"));
  command.add(text("--from", "TIME", bounds.from, "The first moment, in ISO 8601"))
      .excludes({"FIRST"});
  command.add(text("--to", "TIME", bounds.to, "The end, which is not included"))
      .excludes({"FIRST"});
  command
      .add(length("--last", bounds.latest,
                  "The end of the index, such as 15m or 2h, counted back from its last record"))
      .excludes({"FIRST", "--from", "--to"});
  command.add(text("--zone", "ZONE", bounds.zone,
                   "To read and print times in; the default is the index's"));
}

void add_question(Command& command, Question& question) {
  using namespace option;
  command.add(positive("--top", question.top, "The N most frequent values, whatever their share"));
  command
      .add(texts("--value", "V", question.values, "Count this value; give it once for each value"))
      .excludes({"--top"});
  command
      .add(parsed("--tau", "T", question.query.tau, Threshold::parse,
                  "The values that fill this share; the default is the one built for"))
      .excludes({"--top", "--value"});
  command.add(flag("--strict", question.query.strict, "More than that share, not at least it"))
      .excludes({"--top", "--value"});
  command.add(flag("--any", question.any, "Only say whether there is a majority"))
      .excludes({"--top", "--value"});
}

void add_range_options(Command& command, RangeCall& call) {
  add_index(command, call.index, kIndexOrFolder);
  add_bounds(command, call.bounds);
  add_question(command, call.question);
  command.add(option::flag("--json", call.json, "One line of JSON for each range"));
}

}  // namespace

Command describe(QueryCall& call) {
  Command query = command_for(call, "query", "List the majorities of a range", help::kQuery);
  add_range_options(query, call);
  query
      .add(option::text("--ranges", "FILE", call.ranges,
                        "One FIRST LAST a line; - is standard input"))
      .excludes({"--from", "--to", "--last"});
  return query;
}

Command describe(TimelineCall& call) {
  using namespace option;
  static_assert(Windows::kUsualCount == 20, "the help of --windows states it");
  Command timeline =
      command_for(call, "timeline", "List the majorities of successive windows", help::kTimeline);
  add_range_options(timeline, call);
  Division& division = call.division;
  timeline.add(positive("--window", division.window, "Windows of N records"));
  timeline
      .add(positive("--windows", division.windows, "N windows of equal length; the default is 20"))
      .excludes({"--window"});
  timeline.add(length("--every", division.every, "Windows of 30s, 5m, 1h, 1d or the like"))
      .excludes({"--window", "--windows", "FIRST"});
  timeline.add(text("--svg", "FILE", call.svg, "Also draw the shares; - prints only the picture"))
      .excludes({"--any"});
  return timeline;
}

Command describe(InfoCall& call) {
  Command info = command_for(call, "info", "Describe an index or a folder of them", help::kInfo);
  add_index(info, call.index, kIndexOrFolder);
  info.add(option::flag("--json", call.json, "As JSON, with the whole space tree"));
  return info;
}

}  // namespace rangemaj::cli
