// A quasi-Newton descent whose finite differences and line search fill the vector lanes.
#pragma once

#include "objective.h"

namespace bj {

class Descent {
 public:
  // `inverse_hessian` may be empty. The identity then serves, as the coordinates have about unit information.
  Descent(Objective& objective, Vector start, Matrix inverse_hessian = {});

  // Takes one step. False once the log-likelihood is expected to rise by less than `tolerance`, or cannot.
  bool step(Objective& objective, double tolerance);

  // Where the quadratic model has its best value. Sets `expected_gain`.
  Vector aim(const Objective& objective);

  // How much the value rises from `other` to the point, by the slope here, if the two lie in one quadratic
  // bowl whose bottom is `other`.
  double rise_from(Span other) const;

  Vector point;
  double value = kInfinity;
  Matrix inverse_hessian;
  double expected_gain = kInfinity;  // in log-likelihood, by the quadratic model

 private:
  double differentiate(Objective& objective, const Vector& at, double ceiling, Vector& slopes);
  double choose_direction();
  double best_multiple(Objective& objective, const LaneValues& multiples, double ceiling, double slope);
  bool search_line(Objective& objective, double slope);
  void update_hessian();
  bool recover(Objective& objective);

  Vector gradient_, direction_, trial_, trial_gradient_, probes_, pushed_;
  double trial_value_ = kInfinity;
  double rounding_ = 0;
  double last_gain_ = 0;
  bool central_ = false;
  bool fresh_ = true;  // the Hessian is the identity
};

}  // namespace bj
