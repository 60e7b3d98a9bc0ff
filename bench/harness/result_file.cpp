// The JSON of result_file.hpp. Each measurement takes one line, which keeps diffs readable.
#include "bench/harness/result_file.hpp"

#include <benchmark/benchmark.h>
#include <sys/utsname.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <fstream>
#include <nlohmann/json.hpp>
#include <stdexcept>

#include "bench/harness/memory.hpp"
#include "bench/harness/registry.hpp"
#include "succinct/instruction_set.hpp"

namespace rangemaj::bench {
namespace {

using Json = nlohmann::ordered_json;

constexpr int kSchema = 1;

// Whole numbers stay exact. Others keep six digits, which is more than any of them has.
Json number(double value) {
  if (value == std::trunc(value) && std::abs(value) < 1e15) return std::llround(value);
  std::array<char, 32> digits{};
  std::to_chars(digits.data(), &digits.back(), value, std::chars_format::general, 6);
  return std::strtod(digits.data(), nullptr);
}

// The rest of the first line that starts with `prefix`, after any ": ".
std::string line_of(const char* path, std::string_view prefix) {
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    if (!line.starts_with(prefix)) continue;
    const std::size_t colon = line.find(": ");
    return colon == std::string::npos ? line : line.substr(colon + 2);
  }
  return "unknown";
}

Json machine() {
  const benchmark::CPUInfo& processor = benchmark::CPUInfo::Get();
  Json caches = Json::object();
  for (const auto& cache : processor.caches) {
    if (cache.type != "Instruction") caches["L" + std::to_string(cache.level)] = cache.size;
  }
  utsname system{};
  uname(&system);
  const char* tunables = std::getenv("GLIBC_TUNABLES");
  return {{"processor", line_of("/proc/cpuinfo", "model name")},
          {"cores", processor.num_cpus},
          {"cache_bytes", caches},
          {"memory_bytes", system_memory("MemTotal")},
          {"system", std::string(std::data(system.sysname)) + ' ' + std::data(system.machine)},
          {"instruction_set", to_string(instruction_set())},
          {"huge_pages", line_of("/sys/kernel/mm/transparent_hugepage/enabled", "")},
          {"glibc_tunables", tunables == nullptr ? "" : tunables}};
}

Json json_of(const Labels& labels) {
  Json json = Json::object();
  for (const Label& label : labels) {
    std::visit([&](const auto& value) { json[label.name] = value; }, label.value);
  }
  return json;
}

// An option is a number to put it in order by, and the text that names that number.
Json json_of(const MethodEntry& entry) {
  Json options = Json::object();
  for (const auto& [option, value] : entry.options)
    options[option] = {value, entry.text_of(option)};
  return {{"label", entry.label},
          {"keeps_array", entry.keeps_array},
          {"approximate", entry.approximate},
          {"family", entry.family.empty() ? entry.name : entry.family},
          {"options", options}};
}

// What tables and plots need to know of the registered methods that were measured, or that failed.
Json methods(const Experiment& experiment) {
  Json described = Json::object();
  const auto describe = [&](const Labels& labels) {
    for (const Label& label : labels) {
      const auto* name = std::get_if<std::string>(&label.value);
      if (label.name != "method" || name == nullptr || described.contains(*name)) continue;
      if (is_method(*name)) described[*name] = json_of(find_method(*name));
    }
  };
  for (const Measurement& measurement : experiment.measurements()) describe(measurement.labels);
  for (const Failure& failure : experiment.failures()) describe(failure.labels);
  return described;
}

Json failures(const Experiment& experiment) {
  Json all = Json::array();
  for (const auto& [labels, kind, message] : experiment.failures()) {
    all.push_back({{"labels", json_of(labels)}, {"kind", kind}, {"message", message}});
  }
  return all;
}

Json header(const RunDescription& description, const Experiment& experiment) {
  const Settings& settings = experiment.settings();
  Json inputs = Json::array();
  for (const auto& path : settings.texts) inputs.push_back(path.filename().string());
  for (const auto& path : settings.files) inputs.push_back(path.filename().string());
  for (const auto& path : settings.large) inputs.push_back(path.filename().string());
  return {{"schema", kSchema},
          {"experiment", description.name},
          {"question", description.question},
          {"edition", description.edition},
          {"seed", settings.seed},
          {"inputs", inputs},
          {"seconds", number(description.seconds)},
          {"machine", machine()},
          {"build",
           {{"commit", description.commit},
            {"compiler", RANGEMAJ_BENCH_COMPILER},
            {"flags", RANGEMAJ_BENCH_FLAGS},
            {"sdsl_flags", RANGEMAJ_BENCH_SDSL_FLAGS}}},
          {"methods", methods(experiment)},
          {"failures", failures(experiment)}};
}

Json row(const Measurement& measurement) {
  const Samples& samples = measurement.samples;
  Json json = {{"labels", json_of(measurement.labels)},
               {"metric", measurement.metric},
               {"unit", measurement.unit},
               {"value", number(median(samples))}};
  if (samples.size() > 1) {
    const auto [least, most] = std::ranges::minmax(samples);
    json["spread"] = {{"min", number(least)}, {"max", number(most)}, {"count", samples.size()}};
  }
  if (const auto& lengths = measurement.lengths) {
    json["lengths"] = {lengths->shortest, lengths->longest};
  }
  return json;
}

// Names from the user's files need not be UTF-8.
std::string text_of(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace

void write_result_file(const std::filesystem::path& path, const RunDescription& description,
                       const Experiment& experiment) {
  const std::filesystem::path partial = path.string() + ".partial";
  std::ofstream file(partial);
  file << "{\n";
  const Json fields = header(description, experiment);
  for (const auto& field : fields.items()) {
    file << text_of(field.key()) << ": " << text_of(field.value()) << ",\n";
  }
  file << "\"measurements\": [";
  const char* separator = "\n";
  for (const Measurement& measurement : experiment.measurements()) {
    file << std::exchange(separator, ",\n") << text_of(row(measurement));
  }
  file << "\n]}\n";
  file.close();
  if (!file) throw std::runtime_error("cannot write " + partial.string());
  std::filesystem::rename(partial, path);
}

}  // namespace rangemaj::bench
