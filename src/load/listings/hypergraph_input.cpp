// Input in hMETIS format, where a vertex is a range and a hyperedge is a point.
//
// The first line is "EDGES VERTICES [FORMAT]". A line for each edge lists its vertices, from 1, after its
// weight if FORMAT is 1 or 11. With 10 or 11, a line for each vertex then gives its weight. Lines that start
// with % are comments. An edge with a weight and no vertices is a point that no range holds, and so is the
// comment "% uncovered_weight W", which other programs pass over.
#include <algorithm>
#include <charconv>
#include <cstdint>
#include <string_view>

#include <fmt/core.h>

#include "dataset/records.hpp"
#include "dataset/suspicion.hpp"
#include "formats/gzip.hpp"
#include "load/records/input_reader.hpp"
#include "load/records/needs.hpp"
#include "maxexposure/errors.hpp"
#include "model/coverage_builder.hpp"
#include "platform/file.hpp"
#include "support/stopwatch.hpp"
#include "text/encoding.hpp"
#include "text/number.hpp"

namespace maxexposure {
namespace {

/// A vertex costs memory without taking up any of the file, so their number has a limit of its own.
constexpr std::uint64_t kMostVertices = 20'000'000;

/// The words of each line that is neither blank nor a comment.
class Lines {
 public:
  Lines(std::string_view text, std::string name) : rest_(text), name_(std::move(name)) {}

  bool next() {
    words_.clear();
    while (words_.empty() && !rest_.empty()) {
      const std::size_t end = std::min(rest_.find_first_of("\r\n"), rest_.size());
      std::string_view line = rest_.substr(0, end);
      rest_.remove_prefix(std::min(rest_.size(), end + (rest_.substr(end).starts_with("\r\n") ? 2 : 1)));
      ++number_;
      if (line.starts_with(kUncovered)) {
        words_ = {trimmed(line.substr(kUncovered.size()))};
        uncovered_.push_back(weight(0));
        words_.clear();
      }
      for (line = trimmed(line.substr(0, line.find('%'))); !line.empty();
           line = trimmed(line.substr(words_.back().size()))) {
        words_.push_back(line.substr(0, line.find_first_of(" \t")));
      }
    }
    return !words_.empty();
  }

  [[nodiscard]] std::size_t size() const { return words_.size(); }
  [[nodiscard]] const std::vector<double>& uncovered() const { return uncovered_; }

  [[nodiscard]] std::uint64_t whole(std::size_t i) const {
    const std::string_view word = words_[i];
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
    if (end != word.data() + word.size()) fail(i, "is not a whole number of zero or more");
    return error == std::errc{} ? value : ~std::uint64_t{0};
  }

  [[nodiscard]] double weight(std::size_t i, std::string_view noun = "weight") const {
    const std::optional<double> value = parse_plain_number(words_[i]);
    if (!value) fail(i, "is not a finite number");
    if (*value < 0) fail(i, fmt::format("is a negative {}", noun));
    return *value;
  }

  [[nodiscard]] Index range(std::size_t i, std::uint64_t vertex_count) const {
    const std::uint64_t vertex = whole(i);
    if (vertex < 1 || vertex > vertex_count) fail(i, fmt::format("is no vertex from 1 to {}", vertex_count));
    return static_cast<Index>(vertex - 1);
  }

  [[noreturn]] void fail(std::size_t i, std::string_view cause) const {
    throw InputError(
        fmt::format("{}: line {}, item {}: {} {}", name_, number_, i + 1, in_quotes(words_[i]), cause));
  }
  [[noreturn]] void fail(std::string_view cause) const {
    throw InputError(fmt::format("{}: line {}: {}", name_, number_, cause));
  }

 private:
  static constexpr std::string_view kUncovered = "% uncovered_weight ";

  std::string_view rest_;
  std::string name_;
  std::size_t number_ = 0;
  std::vector<std::string_view> words_;
  std::vector<double> uncovered_;
};

std::vector<double> read_costs(Lines& lines, std::uint64_t vertex_count) {
  std::vector<double> costs;
  for (std::uint64_t vertex = 0; vertex < vertex_count; ++vertex) {
    if (!lines.next())
      lines.fail(fmt::format("the file ends after {} of {} vertex weights", vertex, vertex_count));
    if (lines.size() > 1)
      lines.fail(1, "is one too many: a vertex has one weight; is the number of edges right?");
    costs.push_back(lines.weight(0, "cost"));
  }
  return costs;
}

}  // namespace

void load_hypergraph(InputReader& reader, Dataset& dataset) {
  const InputOptions& options = reader.options();
  const std::string name = display_name(options.hypergraph);
  refuse_need_column(options, name + " is a hypergraph");
  const std::string text = to_text(unpacked(read_file(options.hypergraph, options.threads), name),
                                   options.encoding, name, reader.notes());
  check_line_lengths(text, name);
  Lines lines(text, name);
  if (!lines.next() || lines.size() < 2 || lines.size() > 3)
    lines.fail("the header must be EDGES VERTICES [FORMAT]");
  const std::uint64_t edge_count = lines.whole(0);
  const std::uint64_t vertex_count = lines.whole(1);
  const std::uint64_t format = lines.size() == 3 ? lines.whole(2) : 0;
  if (format % 10 > 1 || format > 11) lines.fail(2, "is no format: give 0, 1, 10 or 11");
  if (vertex_count > kMostVertices)
    throw LimitError(fmt::format("{}: more than {} vertices", name, readable(kMostVertices)));

  if (edge_count > kMostItems)
    throw LimitError(fmt::format("{}: more than {} edges", name, readable(kMostItems)));

  const bool has_weights = format % 10 == 1;
  std::vector<double> weights;
  std::vector<Pair> pairs;
  for (std::uint64_t edge = 0; edge < edge_count; ++edge) {
    if (!lines.next()) lines.fail(fmt::format("the file ends after {} of {} edges", edge, edge_count));
    const double weight = has_weights ? lines.weight(0) : 1;
    weights.push_back(options.unweighted ? 1 : weight);
    for (std::size_t i = has_weights ? 1 : 0; i < lines.size(); ++i)
      pairs.push_back({.point = static_cast<Index>(edge), .range = lines.range(i, vertex_count)});
  }
  if (format >= 10) dataset.costs = read_costs(lines, vertex_count);
  if (lines.next())
    lines.fail(fmt::format("more lines than the header's {} need", counted(edge_count, "edge")));
  for (const double weight : lines.uncovered()) weights.push_back(options.unweighted ? 1 : weight);

  dataset.points_source = fmt::format("{}; hyperedges; weight: {}", name,
                                      has_weights && !options.unweighted ? "as given" : "1 each");
  dataset.ranges_source =
      fmt::format("{}; vertices; id: by number, from 1{}", name, format >= 10 ? "; cost: as given" : "");
  for (std::uint64_t vertex = 1; vertex <= vertex_count; ++vertex)
    dataset.range_ids.push_back(std::to_string(vertex));
  const Stopwatch stopwatch;
  dataset.coverage = Coverage::from_pairs(weights.size(), vertex_count, pairs, weights);
  dataset.cover_seconds = stopwatch.seconds();
  add_suspicion(dataset.coverage, nullptr, reader.notes());
  if (!reader.keeps_rows()) return;
  auto sources = std::make_shared<Sources>();
  sources->weights = std::move(weights);
  dataset.sources = std::move(sources);
}

}  // namespace maxexposure
