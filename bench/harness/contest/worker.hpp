// A process of its own for one method, so that a crash or a hang costs only that method's figures.
//
// A worker is a fork: it sees all that existed when it was made, and keeps what it builds between
// requests. The parent sends one request at a time, and so decides who runs when.
#pragma once

#include <sys/types.h>

#include <cstddef>
#include <functional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "bench/harness/timing.hpp"

namespace rangemaj::bench {

// A request got no reply. The worker is of no further use.
struct WorkerFailure : std::runtime_error {
  WorkerFailure(std::string its_kind, const std::string& message)
      : std::runtime_error(message), kind(std::move(its_kind)) {}

  std::string kind;  // as in Failure
};

class Worker {
 public:
  // What the numbers mean is up to the caller.
  struct Request {
    int step;
    std::size_t course;
    std::size_t leg;
  };
  using Reply = std::vector<Samples>;

  // No other thread may be running. Throws std::system_error.
  explicit Worker(const std::function<Reply(const Request&)>& serve);
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  ~Worker() { stop(); }

  void send(const Request& request) const;

  // Waits for the reply to the request that was sent. Throws WorkerFailure: "wrong" if serving it
  // threw WrongAnswer, "crashed" if it threw anything else or the process ended, and "timed out".
  Reply receive(double seconds);

 private:
  // Ends the process, unless it has ended, and returns its status as waitpid gives it.
  int stop();
  std::string receive_block();

  pid_t process_ = 0;
  int socket_ = -1;
};

}  // namespace rangemaj::bench
