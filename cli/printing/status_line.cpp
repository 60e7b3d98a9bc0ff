// Words the status line, and redraws it until the job ends.
#include "cli/printing/status_line.hpp"

#include <unistd.h>

#include <algorithm>
#include <new>
#include <system_error>
#include <utility>

#include "cli/printing/display.hpp"
#include "cli/printing/output.hpp"

namespace rangemaj::cli {
namespace {

constexpr std::chrono::milliseconds kRedrawEvery{150};
constexpr std::size_t kBarWidth = 30;

}  // namespace

StatusLine::StatusLine(std::string activity) : activity_(std::move(activity)) {
  if (isatty(STDERR_FILENO) == 0) return;
  try {
    painter_ = std::thread(&StatusLine::redraw_until_finished, this);
  } catch (const std::system_error&) {
    // With no thread to spare, the job goes on unseen.
  }
}

StatusLine::~StatusLine() {
  if (!painter_.joinable()) return;
  {
    const std::lock_guard lock(mutex_);
    finished_ = true;
  }
  wake_.notify_one();
  painter_.join();
}

void StatusLine::advance(std::uint64_t done, std::uint64_t total) {
  const std::lock_guard lock(mutex_);
  done_ = done;
  total_ = total;
}

// Spaces erase the line, since they work on every terminal.
void StatusLine::redraw_until_finished() try {
  std::size_t width = 0;
  std::unique_lock lock(mutex_);
  while (!wake_.wait_for(lock, kRedrawEvery, [&] { return finished_; })) {
    const std::string line = text();
    width = std::max(width, line.size());
    tell('\r' + left_aligned(line, width));
  }
  if (width > 0) tell('\r' + std::string(width, ' ') + '\r');
} catch (const std::bad_alloc&) {
  // The job goes on unseen, and reports the lack of memory itself if it meets it.
}

std::string StatusLine::text() const {
  std::string line = activity_;
  if (total_ > 0) {
    const double share = std::min(1.0, static_cast<double>(done_) / total_);
    std::string bar(share * kBarWidth, '#');
    bar.resize(kBarWidth, '-');
    line += " [" + bar + "] " + decimal(100 * share, 0) + "% of " + byte_size(total_);
  } else if (done_ > 0) {
    line += ", " + byte_size(done_);
  }
  const std::chrono::duration<double> elapsed = Clock::now() - start_;
  return line + ", " + decimal(elapsed.count(), 1) + " s";
}

}  // namespace rangemaj::cli
