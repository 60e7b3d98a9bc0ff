// Turns shapes into SVG elements.
#include "cli/printing/chart/canvas.hpp"

#include <new>

#include "cli/printing/display.hpp"

namespace rangemaj::cli {
namespace {

std::string number(double value) { return decimal(value, 2); }

pugi::xml_node with(pugi::xml_node node, Canvas::Attributes attributes) {
  for (const auto& [name, value] : attributes) node.append_attribute(name) = value.c_str();
  return node;
}

// XML also forbids these two characters, which a terminal does not mind.
void set_text(pugi::xml_node node, std::string text) {
  for (const auto& [bytes, spelling] :
       {std::pair{"\xEF\xBF\xBE", "\\ufffe"}, {"\xEF\xBF\xBF", "\\uffff"}}) {
    for (std::size_t at = 0; (at = text.find(bytes, at)) != std::string::npos;) {
      text.replace(at, 3, spelling);
    }
  }
  node.text() = text.c_str();
}

// A string stream would swallow std::bad_alloc, and keep the part that it had.
struct StringWriter : pugi::xml_writer {
  void write(const void* data, std::size_t size) override {
    text.append(static_cast<const char*>(data), size);
  }

  std::string text;
};

}  // namespace

// When its allocator returns null, pugixml leaves out a node, a name or a value, and does not
// always say so. So it gets an allocator that throws.
Canvas::Canvas(double width, double height) {
  pugi::set_memory_management_functions([](std::size_t size) { return ::operator new(size); },
                                        [](void* memory) { ::operator delete(memory); });
  root_ = document_.append_child("svg");
  with(root_, {{"xmlns", "http://www.w3.org/2000/svg"},
               {"width", number(width)},
               {"height", number(height)},
               {"viewBox", "0 0 " + number(width) + " " + number(height)},
               {"font-family", "sans-serif"},
               {"font-size", "12"},
               {"fill", "#222"}});
  add("rect", {{"width", "100%"}, {"height", "100%"}, {"fill", "white"}});
}

pugi::xml_node Canvas::add(const char* name, Attributes attributes) {
  return with(root_.append_child(name), attributes);
}

void Canvas::text(Point start, const std::string& text, Attributes style) {
  set_text(with(add("text", {{"x", number(start.x)}, {"y", number(start.y)}}), style), text);
}

void Canvas::line(Point from, Point to, const char* colour) {
  add("line", {{"x1", number(from.x)},
               {"y1", number(from.y)},
               {"x2", number(to.x)},
               {"y2", number(to.y)},
               {"stroke", colour}});
}

// A corner in the middle of a level stretch is left out.
void Canvas::polygon(const std::vector<Point>& corners, const char* colour,
                     const std::string& tip) {
  std::string points;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const auto [x, y] = corners[i];
    if (i > 0 && i + 1 < corners.size() && corners[i - 1].y == y && corners[i + 1].y == y) continue;
    points.append(i == 0 ? "" : " ").append(number(x)).append(",").append(number(y));
  }
  set_text(add("polygon", {{"fill", colour}, {"points", points}}).append_child("title"), tip);
}

std::string Canvas::to_string() const {
  StringWriter out;
  document_.save(out, " ");
  return std::move(out.text);
}

}  // namespace rangemaj::cli
