// Lemmas 1 and 2 of Kumar, Sintos and Suri: a bipartite graph as translates of two rectangles.
//
// The vertices of one side are thin columns, and those of the other thin rows. No two columns meet, and no
// two rows, so a point where a column crosses a row is in just those two: it is exposed when both ends of its
// edge are removed. The paper's figure, with epsilon = 1/2, is scaled by 4, so that the centre of each
// crossing has whole coordinates. Time and memory are linear in the graph.
#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <fmt/core.h>

#include "generate/numbered_ids.hpp"
#include "maxexposure/errors.hpp"
#include "maxexposure/generate.hpp"
#include "model/exposure.hpp"

namespace maxexposure {
namespace {

class Board {
 public:
  /// Vertex i is a row where `is_row[i]`, and else a column.
  explicit Board(std::vector<bool> is_row) : is_row_(std::move(is_row)) {
    std::array<double, 2> ends = {0, 0};
    for (const bool row : is_row_) {
      double& end = row ? ends[1] : ends[0];
      starts_.push_back(end);
      end += kPitch;
    }
    length_ = std::max(ends[0], ends[1]);
  }

  /// An edge that lacks a row or a column lies in the gap after the first one.
  void add_edge(std::span<const Index> vertices, double weight) {
    Point point{.x = kGap, .y = kGap};
    for (const Index vertex : vertices) (is_row_[vertex] ? point.y : point.x) = starts_[vertex] + kWidth / 2;
    instance_.layout.points.push_back(point);
    instance_.weights.push_back(weight);
  }

  GeneratedInstance finish(std::vector<std::string> ids) && {
    auto& rectangles = instance_.layout.ranges.emplace<std::vector<Rectangle>>();
    for (std::size_t vertex = 0; vertex < starts_.size(); ++vertex) {
      const double start = starts_[vertex];
      rectangles.push_back(
          is_row_[vertex] ? Rectangle{.xmin = 0, .ymin = start, .xmax = length_, .ymax = start + kWidth}
                          : Rectangle{.xmin = start, .ymin = 0, .xmax = start + kWidth, .ymax = length_});
    }
    instance_.range_ids = std::move(ids);
    return std::move(instance_);
  }

 private:
  static constexpr double kPitch = 4;
  static constexpr double kWidth = 2;
  static constexpr double kGap = 3;

  std::vector<bool> is_row_;
  std::vector<double> starts_;
  double length_ = 0;
  GeneratedInstance instance_;
};

void require_graph(const Coverage& graph) {
  const PlainNetwork plain(graph, "a checkerboard");
  for (Index edge = 0; edge < graph.group_count(); ++edge) {
    const auto ends = graph.ranges_of(edge);
    if (ends.size() <= 2) continue;
    throw InputError(
        fmt::format("an edge joins the vertices {}, {} and {}, but a checkerboard takes two at most; "
                    "polygons take any number",
                    ends[0] + 1, ends[1] + 1, ends[2] + 1));
  }
}

/// Colours each component by breadth-first search. Its first vertex is a column.
std::vector<bool> sides_of(const Coverage& graph) {
  std::vector<std::vector<Index>> neighbours(graph.range_count());
  for (Index edge = 0; edge < graph.group_count(); ++edge) {
    const auto ends = graph.ranges_of(edge);
    if (ends.size() < 2) continue;
    neighbours[ends[0]].push_back(ends[1]);
    neighbours[ends[1]].push_back(ends[0]);
  }
  std::vector<bool> is_row(neighbours.size());
  std::vector<bool> is_seen(neighbours.size());
  for (Index first = 0; first < neighbours.size(); ++first) {
    if (is_seen[first]) continue;
    is_seen[first] = true;
    std::vector<Index> queue = {first};
    for (std::size_t next = 0; next < queue.size(); ++next) {
      const Index vertex = queue[next];
      for (const Index other : neighbours[vertex]) {
        if (!is_seen[other]) {
          is_seen[other] = true;
          is_row[other] = !is_row[vertex];
          queue.push_back(other);
        } else if (is_row[other] == is_row[vertex]) {
          throw InputError(fmt::format(
              "the graph is not bipartite: the edge between the vertices {} and {} is on a cycle of "
              "odd length; its bipartite double takes any graph",
              vertex + 1, other + 1));
        }
      }
    }
  }
  return is_row;
}

}  // namespace

GeneratedInstance checkerboard(const Coverage& graph) {
  require_graph(graph);
  Board board(sides_of(graph));
  for (Index edge = 0; edge < graph.group_count(); ++edge)
    board.add_edge(graph.ranges_of(edge), graph.weight_of(edge));
  return std::move(board).finish(numbered_ids(graph.range_count(), {""}));
}

GeneratedInstance bipartite_double(const Coverage& graph) {
  require_graph(graph);
  const auto count = static_cast<Index>(graph.range_count());
  std::vector<bool> is_row(count, false);
  is_row.resize(std::size_t{2} * count, true);
  Board board(std::move(is_row));
  for (Index edge = 0; edge < graph.group_count(); ++edge) {
    const auto ends = graph.ranges_of(edge);
    const double weight = graph.weight_of(edge);
    if (ends.empty()) {
      board.add_edge({}, 2 * weight);
    } else if (ends.size() == 1) {  // The two copies of a loop are one edge.
      board.add_edge(std::array{ends[0], count + ends[0]}, 2 * weight);
    } else {
      board.add_edge(std::array{ends[0], count + ends[1]}, weight);
      board.add_edge(std::array{ends[1], count + ends[0]}, weight);
    }
  }
  return std::move(board).finish(numbered_ids(count, {"a", "b"}));
}

}  // namespace maxexposure
