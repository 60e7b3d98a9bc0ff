// The main function of every bench_NAME program: reads the options, runs the experiment and writes
// its result. Progress goes to standard output, a line a step.
#include <CLI/CLI.hpp>
#include <chrono>
#include <iomanip>
#include <iostream>
#include <map>

#include "bench/harness/experiment.hpp"
#include "bench/harness/registry.hpp"
#include "bench/harness/result_file.hpp"

namespace rangemaj::bench {
namespace {

// The status of a run that has written its result, though a method failed. The driver knows it.
constexpr int kSomeFailed = 3;

std::string joined(const std::vector<std::string>& words) {
  std::string all;
  for (const std::string& word : words) all += (all.empty() ? "" : ", ") + word;
  return all;
}

void list_methods() {
  for (const std::string& name : method_names()) {
    const MethodEntry entry = find_method(name);
    std::cout << std::left << std::setw(27) << name << ' ' << entry.label
              << (entry.keeps_array ? "; keeps the array" : "")
              << (entry.approximate ? "; approximate\n" : "\n");
    if (!entry.family.empty()) continue;
    for (const auto& [option, value] : entry.options) {
      std::cout << "  :" << option << '=' << entry.text_of(option);
      if (const auto words = entry.words.find(option); words != entry.words.end()) {
        std::cout << "  (" << joined(words->second) << ')';
      }
      std::cout << '\n';
    }
  }
  throw CLI::Success();
}

int run_program(int argc, char** argv) {
  const std::map<std::string, Edition> editions = {
      {"smoke", Edition::smoke}, {"quick", Edition::quick}, {"full", Edition::full}};
  const std::string program = std::filesystem::path(*argv).filename().string();
  RunDescription description{.name = program.substr(program.find('_') + 1),
                             .question = std::string(question()),
                             .edition = "quick",
                             .commit = "unknown"};
  std::filesystem::path output = description.name + ".json";
  Settings settings;
  std::vector<std::uint64_t> lengths;

  CLI::App app(description.question);
  app.add_option("-o,--output", output, "The JSON file to write");
  app.add_option("--edition", description.edition, "How much to measure")
      ->check(CLI::IsMember(editions));
  app.add_option("--seed", settings.seed, "Seed of the synthetic inputs and the queries");
  app.add_option("--text", settings.texts, "Texts whose words are workloads");
  app.add_option("--file", settings.files, "Files whose lines or cells are workloads");
  app.add_option("--column", settings.column, "The column to take from each --file");
  app.add_option("--format", settings.format, "The format of each --file");
  app.add_option("--large", settings.large, "Files on which tradeoff compares a few methods");
  app.add_option("--method", settings.methods, "The methods that tradeoff compares");
  app.add_option("--tau", settings.taus, "The thresholds at which it compares them");
  app.add_option("--ranges", settings.ranges, "A file of the ranges that it times");
  app.add_option("--lengths", lengths, "Or the least and greatest length of its random ranges")
      ->delimiter(':')
      ->expected(2);
  app.add_option("--timeout", settings.timeout, "The seconds that it allows a step of one method");
  app.add_flag("--race", settings.is_race, "Have it measure the builds too");
  app.add_flag_callback("--list-methods", list_methods, "Name the methods and their options");
  app.add_option("--commit", description.commit, "The commit to name in the result");
  CLI11_PARSE(app, argc, argv);
  settings.edition = editions.at(description.edition);
  if (!lengths.empty()) settings.lengths = Extent{lengths[0], lengths[1]};

  const auto start = std::chrono::steady_clock::now();
  Experiment experiment(settings);
  run(experiment);
  description.seconds =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  write_result_file(output, description, experiment);
  return experiment.failures().empty() ? 0 : kSomeFailed;
}

}  // namespace
}  // namespace rangemaj::bench

int main(int argc, char** argv) {
  try {
    return rangemaj::bench::run_program(argc, argv);
  } catch (const std::exception& error) {
    std::cerr << "error: " << error.what() << '\n';
    return 1;
  }
}
