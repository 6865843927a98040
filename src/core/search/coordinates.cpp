#include "coordinates.h"

#include <cmath>

#include "../model/polynomial.h"

namespace bj {

Coordinates::Coordinates(const Problem& problem) : problem_(problem), sines_(problem.spec.coefficients) {
  require(length(problem.fixed) == problem.spec.coefficients, "argument",
          "`fixed` does not match the orders.");
  for (const Block& block : problem.spec.blocks) {
    const Index before = size();
    for (Index j = block.offset; j < block.offset + block.order; ++j) {
      if (std::isnan(problem.fixed[j])) free_.push_back(j);
    }
    const bool constrained = block.autoregressive == (problem.criterion == Criterion::kExact);
    const Index free = size() - before;
    if (!constrained || (free == 0 && !block.autoregressive)) {
      kinds_.push_back(Kind::kUnconstrained);
    } else {
      kinds_.push_back(free == block.order ? Kind::kPartials : Kind::kGuarded);
    }
  }
}

double Coordinates::Sines::of(double angle) {
  for (Index i = 0; i < length(angles); ++i) {
    if (angles[i] == angle) return sines[i];
  }
  next = next + 1 == length(angles) ? 0 : next + 1;
  angles[next] = angle;
  return sines[next] = std::sin(angle);
}

bool Coordinates::to_coefs(const Vector& point, Vector& coefs) {
  coefs = problem_.fixed;
  for (Index i = 0; i < size(); ++i) coefs[free_[i]] = point[i];
  bool feasible = true;
  for (Index b = 0; b < length(kinds_); ++b) {
    const Block& block = problem_.spec.blocks[b];
    if (kinds_[b] == Kind::kGuarded && !has_roots_within(block, coefs, 1)) feasible = false;
    if (kinds_[b] != Kind::kPartials) continue;
    double* values = &coefs[block.offset];
    for (Index m = 0; m < block.order; ++m) step_up(values, m + 1, sines_[block.offset + m].of(values[m]));
    for (Index m = 0; !block.autoregressive && m < block.order; ++m) values[m] = -values[m];
  }
  return feasible;
}

Vector Coordinates::coefs(const Vector& point) {
  Vector result;
  to_coefs(point, result);
  return result;
}

// A pattern search over the block's free coefficients that pulls its roots outside the unit circle.
void Coordinates::make_feasible(const Block& block, Vector& coefs) const {
  if (has_roots_within(block, coefs, 1)) return;
  double radius = spectral_radius(block_polynomial(block, coefs));
  const auto improves = [&](Vector trial) {
    for (Index j = block.offset; j < block.offset + block.order; ++j) {
      if (!std::isnan(problem_.fixed[j])) trial[j] = problem_.fixed[j];
    }
    problem_.monitor.check();
    const double smaller = spectral_radius(block_polynomial(block, trial));
    if (smaller >= radius * (1 - 1e-9)) return false;
    radius = smaller;
    coefs = trial;
    return true;
  };
  // Equal roots give the largest coefficients that a stationary polynomial can have.
  for (int step = -19; step <= 19; ++step) {
    Vector trial = coefs;
    set_block(block, from_inverse_roots(std::vector<Complex>(block.order, step / 20.0)), trial);
    improves(trial);
  }
  double step = 0.5;
  while (radius >= 0.99 && step > 1e-6) {
    bool moved = false;
    for (Index j = 0; j < 2 * block.order; ++j) {
      Vector trial = coefs;
      trial[block.offset + j / 2] += j % 2 == 0 ? step : -step;
      moved = improves(trial) || moved;
    }
    step *= moved ? 0.98 : 0.5;
  }
  require(has_roots_within(block, coefs, 1), "model",
          block.autoregressive
              ? "No stationary model has the values in `fixed`. Change them, or write a unit root as a "
                "difference."
              : "No invertible model has the values in `fixed`. Change them, or use method = \"ml\".");
}

Vector Coordinates::to_point(Vector coefs) const {
  for (Index j = 0; j < length(problem_.fixed); ++j) {
    if (!std::isnan(problem_.fixed[j])) coefs[j] = problem_.fixed[j];
  }
  for (Index b = 0; b < length(kinds_); ++b) {
    const Block& block = problem_.spec.blocks[b];
    if (kinds_[b] == Kind::kGuarded) make_feasible(block, coefs);
    if (kinds_[b] != Kind::kPartials) continue;
    Vector polynomial = block_polynomial(block, coefs);
    reflect_roots(polynomial);
    double* values = &coefs[block.offset];
    for (double shrink = 1e-3;; shrink = std::min(1.0, 2 * shrink)) {
      for (Index m = 0; m < block.order; ++m) values[m] = -polynomial[m + 1];
      if (to_partials(values, block.order)) break;
      require(shrink < 1, "argument", "The starting values must be finite.");
      polynomial = damp(polynomial, 1 - shrink);
    }
    for (Index m = 0; m < block.order; ++m) values[m] = std::asin(values[m]);
  }
  Vector point(size());
  for (Index i = 0; i < size(); ++i) point[i] = coefs[free_[i]];
  return point;
}

double Coordinates::at_level(Index i, double level) const {
  Index b = 0;
  while (problem_.spec.blocks[b].offset + problem_.spec.blocks[b].order <= free_[i]) ++b;
  return kinds_[b] == Kind::kPartials ? std::asin(level) : level;
}

double Coordinates::invertibility_penalty(Span coefs) const {
  constexpr double kStiffness = 300;
  double penalty = 0;
  for (const Block& block : problem_.spec.blocks) {
    const Index free = count_free(Span(problem_.fixed).slice(block.offset, block.order));
    if (block.autoregressive || free == 0 || free == block.order) continue;
    Vector polynomial = block_polynomial(block, coefs);
    penalty += kStiffness * square(std::log(reflect_roots(polynomial)));
  }
  return penalty;
}

Matrix Coordinates::jacobian(Vector point) {
  constexpr double kStep = 1e-6;
  Matrix result(problem_.spec.coefficients, size());
  for (Index i = 0; i < size(); ++i) {
    const double centre = point[i];
    point[i] = centre + kStep;
    const Vector above = coefs(point);
    point[i] = centre - kStep;
    const Vector below = coefs(point);
    point[i] = centre;
    for (Index j = 0; j < result.rows(); ++j) result(j, i) = (above[j] - below[j]) / (2 * kStep);
  }
  return result;
}

}  // namespace bj
