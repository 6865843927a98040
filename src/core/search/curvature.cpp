#include "curvature.h"

#include <cmath>
#include <utility>

namespace bj {

Curvature::Curvature(Objective& objective, const Vector& point)
    : gradient(point.size()), hessian(length(point), length(point)), steps_(point.size(), 1e-4) {
  pairs_.reserve(point.size() * point.size() / 2);
  for (Index i = 0; i < length(point); ++i) {
    for (Index j = 0; j < i; ++j) pairs_.emplace_back(i, j);
  }
  probes_.resize(1 + 2 * point.size() + 2 * pairs_.size());
  // The lanes that the axes leave idle begin on the diagonals.
  const Index width = objective.likelihood.width_for(length(probes_));
  const Index first = std::min(length(probes_), (2 * length(point) / width + 1) * width);
  for (int round = 0;; ++round) {
    probe(objective, point, 0, first);
    Vector better = read_axes();
    if (round == 3 || better == steps_) break;
    steps_ = std::move(better);
  }
  probe(objective, point, first, length(probes_));
  read_diagonals();
}

void Curvature::move(Index probe, Vector& point) const {
  if (probe == 0) return;
  const double sign = probe % 2 == 1 ? 1 : -1;
  const Index line = (probe - 1) / 2;
  if (line < length(point)) {
    point[line] += sign * steps_[line];
  } else {
    const auto [i, j] = pairs_[line - length(point)];
    point[i] += sign * steps_[i];
    point[j] += sign * steps_[j];
  }
}

void Curvature::probe(Objective& objective, const Vector& point, Index from, Index to) {
  objective.scan(
      point, to - from, [&](Index k, Vector& moved) { move(from + k, moved); },
      [&](Index k, double result, Index lane) {
        probes_[k += from] = result;
        if (k > 2 * length(point)) return;
        const Vector regression = objective.likelihood.regression(lane);
        if (k == 0) {
          rounding_ = objective.likelihood.rounding(lane);
          regression_slopes = Matrix(length(regression), length(point));
          return;
        }
        const Index i = (k - 1) / 2;
        for (Index j = 0; j < length(regression); ++j) {
          regression_slopes(j, i) += (k % 2 == 1 ? 0.5 : -0.5) * regression[j] / steps_[i];
        }
      });
}

Vector Curvature::read_axes() {
  value = probes_[0];
  // A step should raise the value well above its rounding error, and not much more.
  const double wanted = std::clamp(1e5 * rounding_, 1e-8, 1e-4);
  Vector better = steps_;
  for (Index i = 0; i < length(steps_); ++i) {
    const double above = probes_[2 * i + 1], below = probes_[2 * i + 2];
    const double rise = above + below - 2 * value;
    gradient[i] = (above - below) / (2 * steps_[i]);
    hessian(i, i) = rise / square(steps_[i]);
    if (!std::isfinite(rise)) {
      better[i] /= 10;
    } else if (rise > 100 * wanted || std::abs(rise) < wanted / 1000) {
      better[i] = std::min(3e-3, steps_[i] * std::sqrt(wanted / std::abs(rise)));
    }
  }
  return better;
}

void Curvature::read_diagonals() {
  for (Index k = 0; k < length(pairs_); ++k) {
    const auto [i, j] = pairs_[k];
    for (const Index side : {1, 2}) {
      const double both = probes_[2 * (length(steps_) + k) + side];
      hessian(i, j) +=
          ((both - probes_[2 * i + side]) - (probes_[2 * j + side] - value)) / (2 * steps_[i] * steps_[j]);
    }
    hessian(j, i) = hessian(i, j);
  }
}

}  // namespace bj
