// Central differences of the objective at a point: its slopes, its Hessian, and how the regression moves.
#pragma once

#include "objective.h"

namespace bj {

class Curvature {
 public:
  Curvature(Objective& objective, const Vector& point);

  double value = 0;
  Vector gradient;
  Matrix hessian;
  Matrix regression_slopes;  // a row for each regressor

 private:
  // Returns the steps that suit the curvature it saw.
  Vector probe_axes(Objective& objective, const Vector& point);
  void probe_pairs(Objective& objective, const Vector& point);

  Vector steps_, above_, below_;
};

}  // namespace bj
