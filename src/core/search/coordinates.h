// The free ARMA coefficients as an unconstrained point for the optimiser.
//
// For the exact likelihood an AR block is the sines of its coordinates, read as partial autocorrelations, so
// every point is stationary and the information is about the same everywhere. An MA block is its own
// coordinates: that likelihood is smooth across the unit circle, where many maxima lie, and reflecting a root
// leaves it unchanged. The conditional criterion needs invertibility and not stationarity, so there the roles
// swap. A block with a fixed coefficient is always its own coordinates, and a bad point is infeasible.
#pragma once

#include "../likelihood/kernel.h"

namespace bj {

class Coordinates {
 public:
  explicit Coordinates(const Problem& problem);

  Index size() const { return length(free_); }

  // False if the point is infeasible.
  bool to_coefs(const Vector& point, Vector& coefs);
  Vector coefs(const Vector& point);

  // The point for `coefs`, with the fixed values put in and roots moved off the unit circle where needed.
  // Throws if the fixed values leave no feasible point.
  Vector to_point(Vector coefs) const;

  // Coordinate i where the coefficient or partial autocorrelation that it stands for is `level`.
  double at_level(Index i, double level) const;

  // Grows smoothly from 0 as the roots of a partly fixed MA block pass inside the unit circle. Unlike a wall,
  // that lets a run slide along the circle.
  double invertibility_penalty(Span coefs) const;

  // The derivative of each coefficient by each coordinate.
  Matrix jacobian(Vector point);

 private:
  enum class Kind { kPartials, kGuarded, kUnconstrained };

  // The last three, since differences move a coordinate to either side and back.
  struct Sines {
    double of(double angle);

    std::array<double, 3> angles{}, sines{};
    Index next = 0;
  };

  void make_feasible(const Block& block, Vector& coefs) const;

  const Problem& problem_;
  std::vector<Kind> kinds_;  // of each block
  Indices free_;
  std::vector<Sines> sines_;  // of each coefficient
};

}  // namespace bj
