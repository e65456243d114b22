// Instances to test and to time: the paper's constructions, and seeded networks. See docs/generate.md.
//
// A graph or a hypergraph is given as a coverage: a range is a vertex, and a group is a weighted edge. Ids
// and messages number the vertices from 1, as a hypergraph's file does.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "maxexposure/coverage.hpp"
#include "maxexposure/geometry.hpp"

namespace maxexposure {

/// `cover(layout, weights)` gives its coverage.
struct GeneratedInstance {
  Layout layout;
  std::vector<double> weights;  ///< One for each point.
  std::vector<std::string> range_ids;
};

/// Lemma 1: a thin rectangle for each vertex, and a point for each edge. Range i is vertex i, and the
/// coverage is the graph. Throws InputError for a graph that is not bipartite, or an edge of over two
/// vertices.
GeneratedInstance checkerboard(const Coverage& graph);

/// Lemma 2: the checkerboard of the graph's bipartite double. Of n vertices, vertex i gives the ranges i and
/// n + i. Throws InputError for an edge of over two vertices.
GeneratedInstance bipartite_double(const Coverage& graph);

/// Lemma 3: a convex polygon for each vertex, and a point for each edge. Range i is vertex i, and the
/// coverage is the hypergraph. Throws LimitError for over 60,000,000 edges.
GeneratedInstance convex_polygons(const Coverage& hypergraph);

struct RandomGraphOptions {
  std::size_t vertices = 0;
  /// Of n vertices, each pair is an edge with probability n^(alpha - 1). From 0 to 1.
  double alpha = 0.5;
  /// The number k of vertices among which more edges are planted, to an average degree of k^beta.
  std::size_t planted = 0;
  double beta = 0.45;
  std::uint64_t seed = 0;
};

struct RandomGraph {
  Coverage graph;
  std::vector<Index> planted;  ///< Ascending.
};

/// The random case of Lemma 2, or with planted vertices the dense case, which holds the random one of the
/// same seed. Throws UsageError or LimitError.
RandomGraph random_graph(const RandomGraphOptions& options);

enum class NetworkPattern : std::uint8_t {
  scattered,  ///< Ranges and points at random.
  clustered,  ///< Most of both in towns.
  hexagonal,  ///< Ranges near a hexagonal grid, and points at random.
};

enum class NetworkShape : std::uint8_t { disk, square };

struct NetworkOptions {
  NetworkPattern pattern = NetworkPattern::scattered;
  std::size_t ranges = 0;
  std::size_t points = 0;
  /// About how many ranges hold a point, on average.
  double depth = 4;
  NetworkShape shape = NetworkShape::disk;
  /// Puts the network's centre at this longitude and latitude, with a metre for its unit. For disks only.
  std::optional<Point> on_earth = std::nullopt;
  std::uint64_t seed = 0;
};

/// Equal ranges, one to an area of 10,000 by 10,000, and points that weigh from 1 to 99.
/// Throws UsageError or LimitError.
GeneratedInstance random_network(const NetworkOptions& options);

/// Writes points.csv and ranges.csv, which `load` reads, into a folder that it creates if need be. Neither is
/// replaced until both are whole. Throws InputError for an instance that the files cannot hold, or
/// OutputError.
void write_instance(const GeneratedInstance& instance, const std::string& folder);

}  // namespace maxexposure
