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

  // Scores the points that the next step of each run begins with, in passes that the runs share. Does nothing
  // unless that takes fewer passes.
  static void look_ahead(Objective& objective, const std::vector<Descent*>& runs, double tolerance);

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
  double probe_step() const;
  void move_to_probe(Index probe, double step, Vector& moved) const;
  Index least_probes() const { return (central_ ? 2 : 1) * length(point) + 1; }
  bool has_arrived(const Objective& objective, double slope, double tolerance);
  double resolution(const Objective& objective, double tolerance) const;
  double first_multiple() const;
  void set_trial(double multiple);
  double choose_direction();
  double best_multiple(Objective& objective, const LaneValues& multiples, double ceiling, double slope);
  bool search_line(Objective& objective, double slope);
  void update_hessian();
  bool recover(Objective& objective);

  Vector gradient_, direction_, trial_, trial_gradient_, probes_, pushed_;
  double trial_value_ = kInfinity;
  double rounding_ = 0;
  double trial_rounding_ = 0;
  Index foreseen_ = 0;  // how many probes look_ahead() has left for the next step
  double last_gain_ = 0;
  bool central_ = false;
  bool fresh_ = true;  // the Hessian is the identity
};

}  // namespace bj
