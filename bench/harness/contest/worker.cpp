// The two ends of a worker's socket.
//
// A reply is a run of blocks, each after its length. The first is empty if all went well, and the
// number of lists and the lists follow. Otherwise it is the kind of failure, and a message follows.
#include "bench/harness/contest/worker.hpp"

#include <poll.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <climits>
#include <csignal>
#include <cstring>
#include <iostream>
#include <sstream>
#include <string_view>
#include <system_error>

#include "bench/harness/experiment.hpp"

namespace rangemaj::bench {
namespace {

// If the other end is gone, the next read says so.
void send_bytes(int socket, const void* data, std::size_t size) {
  if (size > 0) ::send(socket, data, size, MSG_NOSIGNAL);
}

bool receive_bytes(int socket, void* data, std::size_t size) {
  return size == 0 || recv(socket, data, size, MSG_WAITALL) == static_cast<ssize_t>(size);
}

void send_block(int socket, std::string_view bytes) {
  const std::size_t size = bytes.size();
  send_bytes(socket, &size, sizeof size);
  send_bytes(socket, bytes.data(), size);
}

// It leaves by _exit, since the parent's objects are not its to destroy.
[[noreturn]] void work(int socket,
                       const std::function<Worker::Reply(const Worker::Request&)>& serve) {
  const auto fail = [socket](std::string_view kind, const std::string& message) {
    send_block(socket, kind);
    send_block(socket, message);
  };
  try {
    for (Worker::Request request{}; receive_bytes(socket, &request, sizeof request);) {
      const Worker::Reply reply = serve(request);
      std::cout.flush();
      send_block(socket, "");
      send_block(socket, std::to_string(reply.size()));
      for (const Samples& list : reply) {
        send_block(socket,
                   {reinterpret_cast<const char*>(list.data()), list.size() * sizeof(double)});
      }
    }
  } catch (const WrongAnswer& error) {
    fail("wrong", error.detail);
  } catch (const std::exception& error) {
    fail("crashed", std::string("it threw: ") + error.what());
  } catch (...) {
    fail("crashed", "it threw something that is no std::exception");
  }
  _exit(0);
}

std::string describe_end(int status) {
  if (!WIFSIGNALED(status)) return "it exited with status " + std::to_string(WEXITSTATUS(status));
  return "it ended with signal " + std::to_string(WTERMSIG(status)) + " (" +
         strsignal(WTERMSIG(status)) +
         (WTERMSIG(status) == SIGKILL ? ", as when memory runs out)" : ")");
}

}  // namespace

Worker::Worker(const std::function<Reply(const Request&)>& serve) {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot open a socket to a worker");
  }
  std::cout.flush();
  process_ = fork();
  const int cause = errno;
  if (process_ == 0) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);  // A method that hangs must not outlive the race.
    close(ends[0]);
    work(ends[1], serve);
  }
  close(ends[1]);
  socket_ = ends[0];
  if (process_ < 0) {
    close(socket_);
    throw std::system_error(cause, std::generic_category(), "cannot start a worker");
  }
}

int Worker::stop() {
  int status = 0;
  if (process_ <= 0) return status;
  kill(process_, SIGKILL);
  waitpid(std::exchange(process_, 0), &status, 0);
  close(socket_);
  return status;
}

void Worker::send(const Request& request) const { send_bytes(socket_, &request, sizeof request); }

std::string Worker::receive_block() {
  std::size_t size = 0;
  if (receive_bytes(socket_, &size, sizeof size)) {
    std::string bytes(size, '\0');
    if (receive_bytes(socket_, bytes.data(), size)) return bytes;
  }
  throw WorkerFailure("crashed", describe_end(stop()));
}

Worker::Reply Worker::receive(double seconds) {
  pollfd wanted{socket_, POLLIN, 0};
  int ready = 0;
  do {
    ready = poll(&wanted, 1, static_cast<int>(std::clamp<double>(1e3 * seconds, 1, INT_MAX)));
  } while (ready < 0 && errno == EINTR);
  if (ready == 0) {
    stop();
    std::ostringstream message;
    message << "it was stopped after " << seconds << " s; --timeout allows more";
    throw WorkerFailure("timed out", message.str());
  }
  if (const std::string kind = receive_block(); !kind.empty()) {
    throw WorkerFailure(kind, receive_block());
  }
  Reply reply(std::stoul(receive_block()));
  for (Samples& list : reply) {
    const std::string bytes = receive_block();
    list.resize(bytes.size() / sizeof(double));
    bytes.copy(reinterpret_cast<char*>(list.data()), bytes.size());
  }
  return reply;
}

}  // namespace rangemaj::bench
