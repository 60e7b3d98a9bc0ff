// Makes up the addresses, paths and other parts of each log line.
#include "workloads/synthetic_log.hpp"

#include <array>
#include <ctime>
#include <string>

#include "workloads/synthetic.hpp"

namespace rangemaj::synthetic {
namespace {

constexpr std::array kBrowsers{
    "Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) "
    "Chrome/122.0.0.0 Safari/537.36",
    "Mozilla/5.0 (iPhone; CPU iPhone OS 17_3 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like "
    "Gecko) Version/17.3 Mobile/15E148 Safari/604.1",
    "Mozilla/5.0 (Linux; Android 14) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/122.0.0.0 "
    "Mobile Safari/537.36",
    "Mozilla/5.0 (X11; Linux x86_64; rv:123.0) Gecko/20100101 Firefox/123.0"};
constexpr const char* kCrawler =
    "Mozilla/5.0 (compatible; ExampleBot/2.1; +https://example.com/bot)";

// What stands before and after a page's number.
constexpr std::array<std::array<const char*, 2>, 5> kPaths{{{"/products/", ""},
                                                            {"/static/images/", ".webp"},
                                                            {"/api/v2/orders/", "?expand=items"},
                                                            {"/blog/post-", ".html"},
                                                            {"/search?q=", "&page=1"}}};

constexpr std::time_t kStart = 1'709'251'200;  // 1 March 2024
constexpr std::uint64_t kLinesASecond = 50;

// A property of a client or a page, which is the same each time that it appears.
std::uint64_t trait(std::uint64_t id) { return Random(id).next(); }

void append_address(std::string& line, std::uint64_t client) {
  const std::uint64_t address = client * 0x9E3779;  // odd, so the low 24 bits are a permutation
  line += "10";
  for (const int shift : {16, 8, 0}) line.append(1, '.') += std::to_string(address >> shift & 255);
}

void append_path(std::string& line, std::uint64_t page) {
  const auto [before, after] = kPaths[trait(page) % kPaths.size()];
  line.append(before).append(std::to_string(page)).append(after);
}

class Traffic {
 public:
  Traffic(std::uint64_t lines, std::uint64_t seed)
      : random_(seed),
        longest_stretch_(lines / 20 + kShortestStretch),
        clients_(lines / 20 + 10),
        pages_(lines / 50 + 10) {}

  void append_line(std::string& line) {
    const std::uint64_t client = next_client();
    const bool is_crawler = client > clients_;
    const std::uint64_t page =
        is_crawler ? 1 + random_.below(pages_) : random_.log_uniform(1, pages_);
    append_address(line, client);
    line.append(" - - [").append(next_time());
    line += random_.below(12) == 0 ? "] \"POST " : "] \"GET ";
    append_path(line, page);
    line += client % 3 == 0 ? " HTTP/1.1\" " : " HTTP/2.0\" ";
    append_outcome(line, page);
    if (is_crawler || random_.below(4) == 0) {
      line += " \"-";
    } else {
      append_path(line += " \"https://www.example.com", random_.log_uniform(1, pages_));
    }
    line.append("\" \"").append(is_crawler ? kCrawler
                                           : kBrowsers[trait(client) % kBrowsers.size()]);
    line += '"';
  }

 private:
  static constexpr std::uint64_t kShortestStretch = 100;

  std::uint64_t next_client() {
    if (stretch_left_ == 0) {
      stretch_left_ = random_.log_uniform(kShortestStretch, longest_stretch_);
      crawler_ = clients_ + 1 + random_.below(50);
      crawler_percent_ = random_.below(3) == 0 ? 10 + random_.below(70) : 0;
    }
    --stretch_left_;
    if (random_.below(100) < crawler_percent_) return crawler_;
    if (random_.below(3) != 0) visitor_ = random_.log_uniform(1, clients_);
    return visitor_;
  }

  const char* next_time() {
    if (time_.front() == '\0' || random_.below(kLinesASecond) == 0) {
      std::tm parts{};
      gmtime_r(&now_, &parts);
      std::strftime(time_.data(), time_.size(), "%d/%b/%Y:%H:%M:%S +0000", &parts);
      ++now_;
    }
    return time_.data();
  }

  // The status and the size.
  void append_outcome(std::string& line, std::uint64_t page) {
    const std::uint64_t percent = random_.below(100);
    if (percent < 85) {
      line.append("200 ").append(std::to_string(300 + trait(page) % 90'000));
    } else {
      line += percent < 94 ? "304 0" : percent < 99 ? "404 153" : "500 177";
    }
  }

  Random random_;
  std::uint64_t longest_stretch_;
  std::uint64_t clients_;
  std::uint64_t pages_;
  std::uint64_t visitor_ = 1;
  std::uint64_t crawler_ = 0;
  std::uint64_t crawler_percent_ = 0;
  std::uint64_t stretch_left_ = 0;
  std::time_t now_ = kStart;
  std::array<char, 32> time_{};
};

}  // namespace

void access_log(std::uint64_t lines, std::uint64_t seed,
                const std::function<void(std::string_view)>& write) {
  Traffic traffic(lines, seed);
  std::string line;
  for (std::uint64_t i = 0; i < lines; ++i) {
    line.clear();
    traffic.append_line(line);
    write(line);
  }
}

bool starts_like_access_log(std::string_view text) {
  if (!text.starts_with("10.")) return false;
  text.remove_prefix(std::min(text.find(' '), text.size()));
  return text.starts_with(" - - [01/Mar/2024:00:00:00 +0000] ");
}

}  // namespace rangemaj::synthetic
