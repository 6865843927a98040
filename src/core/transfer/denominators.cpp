#include "denominators.h"

#include <cmath>
#include <utility>

#include "../likelihood/kernel.h"
#include "../model/polynomial.h"
#include "response.h"

namespace bj {
namespace {

// Multiplies every inverse root by `factor`.
Vector scale_roots(Vector deltas, double factor) {
  double power = 1;
  for (double& delta : deltas) delta *= power *= factor;
  return deltas;
}

bool is_within(const Vector& deltas, double radius) {
  return is_stable(denominator_polynomial(scale_roots(deltas, 1 / radius)));
}

// Angles that fill their range evenly: the first in equal steps, the others by irrational ones.
Vector lattice_angles(Index order, Index index, Index count, double shift) {
  double ratio = 2;
  for (int round = 0; round < 30 && order > 1; ++round) ratio = std::pow(1 + ratio, 1 / real(order));
  Vector angles(order, (real(index) + shift) / real(count));
  double stride = 1;
  for (Index k = 1; k < order; ++k) angles[k] = std::fmod(shift + real(index) * (stride /= ratio), 1.0);
  for (double& angle : angles) angle = kPi * (angle - 0.5);
  return angles;
}

// Between 0.3 and 0.7, and different for each response: equal denominators have collinear transients.
double stagger(Index response) { return 0.3 + 0.4 * std::fmod(0.5 + 0.618034 * real(response), 1.0); }

}  // namespace

Denominators::Denominators(Deltas fixed, Index rows)
    : fixed_(std::move(fixed)), radius_(1 - 1 / std::max(1e4, 10 * real(rows))) {
  for (const Vector& deltas : fixed_) offsets_.push_back(offsets_.back() + count_free(deltas));
}

Vector Denominators::with_part(Index response, Span part, Vector point) const {
  std::copy(part.begin(), part.end(), point.begin() + offset(response));
  return point;
}

Vector Denominators::from_angles(Span angles) const {
  Vector deltas(angles.size());
  for (Index k = 0; k < angles.size(); ++k) step_up(deltas.data(), k + 1, std::sin(angles[k]));
  return scale_roots(std::move(deltas), radius_);
}

Vector Denominators::free_values(Index response, Span deltas) const {
  Vector part;
  for (Index k = 0; k < deltas.size(); ++k) {
    if (std::isnan(fixed_[response][k])) part.push_back(deltas[k]);
  }
  return part;
}

Vector Denominators::deltas(Index response, Span part) const {
  if (is_free(response)) return from_angles(part);
  Vector result = fixed_[response];
  const double* next = part.begin();
  for (double& delta : result) delta = std::isnan(delta) ? *next++ : delta;
  return result;
}

Deltas Denominators::deltas(Span point) const {
  Deltas result;
  for (Index i = 0; i < responses(); ++i) result.push_back(deltas(i, part(i, point)));
  return result;
}

bool Denominators::allows(Index response, Span part) const {
  return size(response) == 0 || is_free(response) || is_within(deltas(response, part), radius_);
}

bool Denominators::is_feasible(Span point) const {
  for (Index i = 0; i < responses(); ++i) {
    if (!allows(i, part(i, point))) return false;
  }
  return true;
}

bool Denominators::is_on_edge(Index response, Span point) const {
  return !is_within(deltas(response, part(response, point)), 2 * radius_ - 1);
}

Vector Denominators::to_part(Index response, Vector deltas) const {
  for (double shrink = 1e-3; !is_within(deltas, radius_); shrink = std::min(0.5, 2 * shrink)) {
    deltas = scale_roots(std::move(deltas), 1 - shrink);
  }
  if (!is_free(response)) {
    Vector values = free_values(response, deltas);
    return allows(response, values) ? values : Vector();
  }
  Vector angles = scale_roots(std::move(deltas), 1 / radius_);
  to_partials(angles.data(), length(angles));
  for (double& angle : angles) angle = std::asin(angle);
  return angles;
}

Vector Denominators::ordinary_point() const {
  Vector point;
  for (Index i = 0; i < responses(); ++i) {
    if (size(i) == 0) continue;
    Vector deltas(fixed_[i].size(), 0.1 / real(length(fixed_[i])));
    deltas[0] = stagger(i);
    Vector start = to_part(i, deltas);
    if (start.empty()) {
      const std::vector<Vector> feasible = grid(i);
      require(!feasible.empty(), "model", "No stable denominator has the values in `fixed`. Change them.");
      start = feasible[feasible.size() / 2];
    }
    point.insert(point.end(), start.begin(), start.end());
  }
  return point;
}

Index Denominators::grid_size(Index response) const { return size(response) == 1 ? 20 : 144; }

double Denominators::neighbourhood(Index response) const {
  return 1.2 * kPi / std::pow(real(grid_size(response)), 1 / real(std::min<Index>(size(response), 3)));
}

std::vector<Vector> Denominators::grid(Index response) const {
  const Index order = length(fixed_[response]);
  const Index count = grid_size(response);
  std::vector<Vector> parts;
  const auto add = [&](Vector values) {
    if (allows(response, values)) parts.push_back(std::move(values));
  };
  for (Index i = 0; i < count; ++i) {
    const Vector angles = lattice_angles(size(response), i, count, stagger(response));
    if (is_free(response)) {
      add(angles);
      continue;
    }
    // Equal roots give the largest deltas that a stable denominator can have.
    add(from_angles(angles));
    const Vector equal = from_inverse_roots(std::vector<Complex>(order, radius_ * std::sin(angles[0])));
    Vector deltas(order);
    for (Index k = 0; k < order; ++k) deltas[k] = -equal[k + 1];
    add(free_values(response, deltas));
  }
  return parts;
}

}  // namespace bj
