#include "questions/fortify/regions/cut.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <numeric>

namespace maxexposure::solver {
namespace {

class Cutter {
 public:
  Cutter(std::span<const Index> start, std::span<const CutEdge> edges, std::size_t most, Random& random,
         WorkCounter& counter)
      : most_(most),
        random_(random),
        counter_(counter),
        part_of_(start.size()),
        parts_(start.size()),
        edges_of_(start.size()) {
    std::iota(part_of_.begin(), part_of_.end(), Index{0});
    for (const Index vertex : part_of_) parts_[vertex] = {vertex};
    std::map<Index, Index> firsts;
    for (Index vertex = 0; vertex < start.size(); ++vertex) {
      const Index first = firsts.try_emplace(start[vertex], vertex).first->second;
      if (first != vertex && parts_[first].size() < most) put(vertex, first);
    }
    for (const CutEdge& edge : edges) {
      if (edge.vertices.size() < 2 || edge.vertices.size() > most) continue;
      edges_.push_back(&edge);
      for (const Index vertex : edge.vertices) edges_of_[vertex].push_back(&edge);
    }
  }

  std::vector<Index> run() {
    constexpr std::size_t kMovesPerVertex = 30;
    constexpr double kCooling = 0.02;
    std::ranges::stable_sort(edges_, std::greater(), &CutEdge::score);
    for (const CutEdge* const edge : edges_) merge(*edge);
    double across = 0;
    for (const CutEdge* const edge : edges_) across += is_whole(*edge) ? 0 : edge->score;
    if (across == 0) return part_of_;

    const std::size_t moves = kMovesPerVertex * part_of_.size();
    const double factor = std::pow(kCooling, 1 / static_cast<double>(moves));
    double heat = across / static_cast<double>(part_of_.size());
    for (std::size_t i = 0; i < moves; ++i) try_move(heat *= factor);
    for (const CutEdge* const edge : edges_) merge(*edge);
    return part_of_;
  }

 private:
  [[nodiscard]] bool is_whole(const CutEdge& edge) const {
    return std::ranges::all_of(edge.vertices,
                               [&](Index vertex) { return part_of_[vertex] == part_of_[edge.vertices[0]]; });
  }

  void put(Index vertex, Index part) {
    std::erase(parts_[part_of_[vertex]], vertex);
    parts_[part].push_back(vertex);
    part_of_[vertex] = part;
  }

  /// Joins the edge's parts, if they fit in one.
  void merge(const CutEdge& edge) {
    std::vector<Index> parts;
    std::size_t size = 0;
    for (const Index vertex : edge.vertices) {
      if (std::ranges::count(parts, part_of_[vertex]) > 0) continue;
      parts.push_back(part_of_[vertex]);
      size += parts_[parts.back()].size();
    }
    counter_.tick(10 * edge.vertices.size());
    for (std::size_t i = 1; i < parts.size() && size <= most_; ++i) {
      while (!parts_[parts[i]].empty()) put(parts_[parts[i]].back(), parts[0]);
    }
  }

  [[nodiscard]] double whole_score(Index vertex) const {
    double score = 0;
    for (const CutEdge* const edge : edges_of_[vertex]) score += is_whole(*edge) ? edge->score : 0;
    counter_.tick(4 * edges_of_[vertex].size() + 5);
    return score;
  }

  /// Returns the score that is gained.
  double move(Index vertex, Index part) {
    const double before = whole_score(vertex);
    undo_.emplace_back(vertex, part_of_[vertex]);
    put(vertex, part);
    return whole_score(vertex) - before;
  }

  /// A vertex of a part that has a neighbour in another, and that one's part; or else its own.
  std::pair<Index, Index> way_out(Index part) {
    constexpr int kTries = 8;
    Index vertex = 0;
    for (int i = 0; i < kTries; ++i) {
      vertex = parts_[part][random_.below(parts_[part].size())];
      if (edges_of_[vertex].empty()) continue;
      const CutEdge& edge = *edges_of_[vertex][random_.below(edges_of_[vertex].size())];
      const Index other = part_of_[edge.vertices[random_.below(edge.vertices.size())]];
      if (other != part) return {vertex, other};
    }
    return {vertex, part};
  }

  /// Moves a vertex to a neighbour's part. While that makes a part too large, one of its own moves on.
  void try_move(double heat) {
    constexpr int kLongestChain = 3;
    undo_.clear();
    double gain = 0;
    Index part = part_of_[random_.below(part_of_.size())];
    for (int link = 0; link == 0 || parts_[part].size() > most_; ++link) {
      auto [vertex, next] = way_out(part);
      counter_.tick(30);
      if (next == part && link == 0) return;
      if (next == part || link == kLongestChain)
        next = static_cast<Index>(std::ranges::find_if(parts_, &std::vector<Index>::empty) - parts_.begin());
      gain += move(vertex, part = next);
    }
    if (gain >= heat * std::log(1 - random_.fraction())) return;
    for (; !undo_.empty(); undo_.pop_back()) put(undo_.back().first, undo_.back().second);
  }

  std::size_t most_;
  Random& random_;
  WorkCounter& counter_;
  std::vector<Index> part_of_;
  std::vector<std::vector<Index>> parts_;
  std::vector<const CutEdge*> edges_;
  std::vector<std::vector<const CutEdge*>> edges_of_;
  std::vector<std::pair<Index, Index>> undo_;
};

}  // namespace

std::vector<Index> cut(std::span<const Index> start, std::span<const CutEdge> edges, std::size_t most,
                       Random& random, WorkCounter& counter) {
  return Cutter(start, edges, most, random, counter).run();
}

}  // namespace maxexposure::solver
