// One line of JSON Lines, parsed with simdjson's On Demand parser, which keeps numbers as written.
//
// A column is a key, an index from 1 into an array, or a path of these with dots between them. A
// key that itself has dots, as in {"user.name": ...}, matches the same path.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "input/values/columns.hpp"

namespace rangemaj::input {

class JsonRecord {
 public:
  JsonRecord();
  ~JsonRecord();

  // Checks the whole line. False if it is not one JSON value, or nests over 1,000 inside it.
  bool parse(std::string_view line);
  bool is_too_deep() const { return is_too_deep_; }

  struct Hit {
    std::string_view json;
    bool is_exact = false;
    bool has_twin = false;  // an equal key has another value
  };
  // The JSON at the path, or nothing. The empty path is the whole line. A key in another letter
  // case counts if none matches exactly, and of equal keys the last does.
  Hit find(std::string_view path, std::size_t at = 0);

  // A string's text, or else the JSON without blanks. `room` holds it if it differs from the JSON.
  std::string_view text_of(std::string_view json, std::string& room) const;

  // Appends the line's columns, to the depth of a few objects. A single value has none.
  void list(Cells& columns, std::size_t at = 0, const std::string& path = "", int depth = 0);

 private:
  struct Walker;
  // Each value precedes those inside it, which go up to the place `end`.
  struct Value {
    std::string_view key;
    std::string_view json;
    std::size_t end;
  };

  std::string_view unescape(std::string_view inside, std::string& room) const;

  std::unique_ptr<Walker> walker_;
  std::vector<Value> values_;
  std::string padded_;
  std::string key_;
  bool has_escapes_ = false;
  bool is_too_deep_ = false;
};

}  // namespace rangemaj::input
