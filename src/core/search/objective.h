// The likelihood as a function of the optimiser's coordinates. Each thread needs its own.
#pragma once

#include "../likelihood/likelihood.h"
#include "coordinates.h"

namespace bj {

class Objective {
 public:
  explicit Objective(const Problem& problem)
      : coordinates(problem),
        likelihood(problem),
        lanes_(problem.spec.coefficients),
        pacer_(problem.monitor, static_cast<Index>(4 * problem.cost())),
        penalised_(problem.invertible) {}

  // Scores `count` points, several to a pass. move(i, point) makes point i from a copy of `centre`, and
  // take(i, value, lane) receives its value while the likelihood still describes that lane.
  template <class Move, class Take>
  void scan(const Vector& centre, Index count, const Move& move, const Take& take) {
    for (Index first = 0, width = 0; first < count; first += width) {
      width = likelihood.width_for(count - first);
      const Index used = std::min(width, count - first);
      std::array<bool, kMostLanes> feasible{};
      LaneValues penalties{};
      for (Index lane = 0; lane < width; ++lane) {
        if (lane < used) {
          point_ = centre;
          move(first + lane, point_);
          feasible[lane] = coordinates.to_coefs(point_, coefs_);
          if (penalised_) penalties[lane] = coordinates.invertibility_penalty(coefs_);
        }
        const bool usable = feasible[std::min(lane, used - 1)];
        for (Index j = 0; j < length(lanes_); ++j) lanes_[j][lane] = usable ? coefs_[j] : 0;
      }
      pacer_.step();
      const LaneValues values = likelihood.evaluate(lanes_, used);
      for (Index lane = 0; lane < used; ++lane) {
        take(first + lane, feasible[lane] ? values[lane] + penalties[lane] : kInfinity, lane);
      }
    }
  }

  // Afterwards the likelihood describes the point in lane 0.
  double value(const Vector& point) {
    double result = kInfinity;
    scan(
        point, 1, [](Index, Vector&) {}, [&](Index, double value, Index) { result = value; });
    return result;
  }

  Coordinates coordinates;
  Likelihood likelihood;

 private:
  std::vector<LaneValues> lanes_;
  Vector point_, coefs_;
  Pacer pacer_;
  bool penalised_;
};

}  // namespace bj
