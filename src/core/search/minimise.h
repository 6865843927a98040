// Limited-memory BFGS (Nocedal 1980) for any smooth function. The scalar models have an optimiser of their
// own, which fills the vector lanes.
#pragma once

#include "../base/monitor.h"

namespace bj {

// The `value` is infinite where a point is not allowed. The coordinates should have about unit curvature.
// `slopes` may be empty, for finite differences. It is called only at the point whose value was last asked
// for.
struct SmoothFunction {
  std::function<double(const Vector&)> value;
  std::function<Vector(const Vector&)> slopes;
};

struct Minimum {
  Vector point;
  double value;
  bool converged;
};

// It stops once the value is expected to fall by less than the `tolerance`.
Minimum minimise(const SmoothFunction& function, Vector start, double tolerance, Index most_steps,
                 Monitor& monitor);

// By central differences of the values. An entry is not finite where those leave what is allowed.
Matrix hessian_at(const SmoothFunction& function, const Vector& point, Monitor& monitor);

}  // namespace bj
