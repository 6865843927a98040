#include "curvature.h"

#include <cmath>
#include <utility>

namespace bj {

Curvature::Curvature(Objective& objective, const Vector& point)
    : gradient(point.size()),
      hessian(length(point), length(point)),
      steps_(point.size(), 1e-4),
      above_(point.size()),
      below_(point.size()) {
  Vector better = probe_axes(objective, point);
  for (int round = 0; round < 3 && better != steps_; ++round) {
    steps_ = better;
    better = probe_axes(objective, point);
  }
  probe_pairs(objective, point);
}

Vector Curvature::probe_axes(Objective& objective, const Vector& point) {
  double rounding = 0;
  objective.scan(
      point, 2 * length(point) + 1,
      [&](Index k, Vector& moved) {
        if (k > 0) moved[(k - 1) / 2] += k % 2 == 1 ? steps_[(k - 1) / 2] : -steps_[(k - 1) / 2];
      },
      [&](Index k, double result, Index lane) {
        const Vector regression = objective.likelihood.regression(lane);
        if (k == 0) {
          value = result;
          rounding = objective.likelihood.rounding(lane);
          regression_slopes = Matrix(length(regression), length(point));
          return;
        }
        const Index i = (k - 1) / 2;
        (k % 2 == 1 ? above_ : below_)[i] = result;
        for (Index j = 0; j < length(regression); ++j) {
          regression_slopes(j, i) += (k % 2 == 1 ? 0.5 : -0.5) * regression[j] / steps_[i];
        }
      });
  // A step should raise the value well above its rounding error, and not much more.
  const double wanted = std::clamp(1e5 * rounding, 1e-8, 1e-4);
  Vector better = steps_;
  for (Index i = 0; i < length(point); ++i) {
    const double rise = above_[i] + below_[i] - 2 * value;
    gradient[i] = (above_[i] - below_[i]) / (2 * steps_[i]);
    hessian(i, i) = rise / square(steps_[i]);
    if (!std::isfinite(rise)) {
      better[i] /= 10;
    } else if (rise > 100 * wanted || std::abs(rise) < wanted / 1000) {
      better[i] = std::min(3e-3, steps_[i] * std::sqrt(wanted / std::abs(rise)));
    }
  }
  return better;
}

void Curvature::probe_pairs(Objective& objective, const Vector& point) {
  std::vector<std::pair<Index, Index>> pairs;
  for (Index i = 0; i < length(point); ++i) {
    for (Index j = 0; j < i; ++j) pairs.emplace_back(i, j);
  }
  objective.scan(
      point, 2 * length(pairs),
      [&](Index k, Vector& moved) {
        for (const Index i : {pairs[k / 2].first, pairs[k / 2].second}) {
          moved[i] += k % 2 == 0 ? steps_[i] : -steps_[i];
        }
      },
      [&](Index k, double result, Index) {
        const auto [i, j] = pairs[k / 2];
        const Vector& alone = k % 2 == 0 ? above_ : below_;
        hessian(j, i) = hessian(i, j) +=
            ((result - alone[i]) - (alone[j] - value)) / (2 * steps_[i] * steps_[j]);
      });
}

}  // namespace bj
