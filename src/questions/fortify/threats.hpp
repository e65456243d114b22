// What the known attacks mean for a node of the hitting search.
//
// A threat is a known attack that may still reach the weight which the search wants to get under. Its core
// is a set of choices, of which every plan below the node that gets under that weight has one.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "questions/fortify/attacks.hpp"

namespace maxexposure::solver {

using Remedies = std::span<const Attack::Remedy>;

struct Threat {
  std::size_t attack = 0;
  // Unless the game is plain:
  const Attack* left = nullptr;  // Its last recount, which this node or one above owns,
  double saved = 0;              // and the most that the choices since have saved.

  [[nodiscard]] double least_weight() const { return left->weight - saved; }
};

struct HittingNode {
  Cost room = 0;
  std::vector<Threat> threats = {};  // All of the attacks that are numbered under `seen`.
  std::size_t seen = 0;
  std::vector<std::unique_ptr<const Attack>> recounts = {};
  std::vector<Index> ruled_out = {};  // Left out for as long as the node lasts.
  std::vector<Index> branches = {};
  std::size_t next = 0;
};

/// Where the search stands.
struct HittingPath {
  double least = 0;  // The weight to get under. It only falls.
  std::vector<char> is_chosen;
  std::vector<char> is_left_out;
};

class Threats {
 public:
  Threats(const Game& game, HittingPath& path) : game_(game), path_(path) {}
  Threats(const Threats&) = delete;
  Threats& operator=(const Threats&) = delete;
  virtual ~Threats() = default;

  /// Looks at the attacks that the node has not seen.
  virtual void catch_up(HittingNode& node) = 0;
  /// Gives a child the threats that its choice has not met. Returns false if it is hopeless.
  virtual bool pass_on(HittingNode& parent, Index choice, HittingNode& child) = 0;
  /// Leaves out choices that no plan below the node can afford. Returns false if it is hopeless.
  virtual bool rule_out(HittingNode& /*node*/) { return true; }
  [[nodiscard]] virtual bool is_unmet(const Threat& threat) = 0;
  /// It may have choices that are not open, and lasts until the next call.
  [[nodiscard]] virtual Remedies core_of(const Threat& threat, Cost room) = 0;
  /// Another, of open choices. Candidates are many, and each saves little, so a small core is worth more
  /// work.
  [[nodiscard]] virtual Remedies core_of_candidates(const Threat& threat, Cost room) = 0;

  [[nodiscard]] bool is_open(Index choice, Cost room) const {
    return path_.is_chosen[choice] == 0 && path_.is_left_out[choice] == 0 && game_.cost_of(choice) <= room;
  }

 protected:
  [[nodiscard]] const Game& game() const { return game_; }
  [[nodiscard]] HittingPath& path() const { return path_; }
  /// It lasts until the next call.
  Remedies open_remedies(const Attack& attack, Cost room) {
    open_.clear();
    for (const Attack::Remedy& remedy : attack.remedies) {
      if (is_open(remedy.choice, room)) open_.push_back(remedy);
    }
    return open_;
  }

 private:
  const Game& game_;
  HittingPath& path_;
  std::vector<Attack::Remedy> open_;
};

/// In a plain game an attack has one core for all nodes, and any choice from it meets the attack.
class PlainThreats final : public Threats {
 public:
  PlainThreats(const Game& game, HittingPath& path, Attacks& attacks, Adversary& adversary,
               WorkCounter& counter)
      : Threats(game, path), attacks_(attacks), adversary_(adversary), counter_(counter) {}

  void catch_up(HittingNode& node) override;
  bool pass_on(HittingNode& parent, Index choice, HittingNode& child) override;
  bool is_unmet(const Threat& threat) override;
  Remedies core_of(const Threat& threat, Cost /*room*/) override {
    return attacks_.core_of(threat.attack, path().least);
  }
  Remedies core_of_candidates(const Threat& threat, Cost room) override;

 private:
  Attacks& attacks_;
  Adversary& adversary_;
  WorkCounter& counter_;
};

}  // namespace maxexposure::solver
