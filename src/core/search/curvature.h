// Central differences of the objective at a point: its slopes, its Hessian, and how the regression moves.
#pragma once

#include <utility>

#include "objective.h"

namespace bj {

// Finite differences cannot tell a smaller relative curvature from none.
inline constexpr double kFlatDirection = 1e-8;

class Curvature {
 public:
  Curvature(Objective& objective, const Vector& point);

  double value = 0;
  Vector gradient;
  Matrix hessian;
  Matrix regression_slopes;  // a row for each regressor

 private:
  // Probes 0 to 2k are the point and its neighbours on each axis, and the rest those on each diagonal.
  void probe(Objective& objective, const Vector& point, Index from, Index to);
  void move(Index probe, Vector& point) const;

  // Returns the steps that suit the curvature that the axes show.
  Vector read_axes();
  void read_diagonals();

  Vector steps_, probes_;
  std::vector<std::pair<Index, Index>> pairs_;
  double rounding_ = 0;
};

}  // namespace bj
