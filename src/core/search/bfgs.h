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
