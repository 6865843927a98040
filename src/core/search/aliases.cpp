#include "aliases.h"

#include <cmath>
#include <functional>
#include <utility>

#include "climb.h"
#include "starts.h"

namespace bj {
namespace {

// Closer together near 1, because only a high power of the coefficient may be seen.
constexpr std::array<double, 8> kLevels{0.2, 0.4, 0.6, 0.75, 0.85, 0.92, 0.96, 0.99};

// False if that would change a fixed value.
bool mirror_factor(const Problem& problem, Index offset, const Factor& factor, Vector& coefs) {
  for (Index j = 0; j < factor.p + factor.q; ++j) {
    if ((j < factor.p ? j : j - factor.p) % 2 == 1 || coefs[offset + j] == 0) continue;
    if (!std::isnan(problem.fixed[offset + j])) return false;
    coefs[offset + j] = -coefs[offset + j];
  }
  return true;
}

}  // namespace

bool is_hidden_lag(const Mask& observed, Index lag) {
  Index seen = 0;
  Index paired = 0;
  for (Index t = lag; t < length(observed); ++t) {
    if (observed[t]) ++seen;
    if (observed[t] && observed[t - lag]) ++paired;
  }
  // A hundred pairs show a lag well enough, unless far more values speak only of longer ones.
  return 3 * paired < 2 * seen && (paired < 100 || 5 * paired < seen);
}

bool has_hidden_lag(const Problem& problem) {
  const Design& design = problem.design;
  if (8 * design.gaps < length(design.observed) || design.gaps == 0) return false;
  for (const Block& block : problem.spec.blocks) {
    for (Index j = 1; j <= block.order; ++j, problem.monitor.check()) {
      if (is_hidden_lag(design.observed, j * block.period)) return true;
    }
  }
  return false;
}

Vector screened_start(const Problem& problem, Objective& objective) {
  const Index size = objective.coordinates.size();
  std::vector<std::pair<double, Index>> ranking;
  objective.scan(
      {}, 16 * size,
      [&](Index i, Vector& point) {
        point = objective.coordinates.to_point(scattered_start(problem.spec, i));
      },
      [&](Index i, double value, Index) { ranking.emplace_back(value, i); });
  std::sort(ranking.begin(), ranking.end());
  ranking.resize(std::min<Index>(3 * size, 8));
  std::vector<Optimum> best{climb(problem, objective, Optimum(moment_start(problem)), kRoughTolerance)};
  for (const auto& ranked : ranking) {
    const Optimum start(scattered_start(problem.spec, ranked.second));
    Optimum found = climb(problem, objective, start, kRoughTolerance, best);
    const double gain = (best[0].value - found.value) * objective.likelihood.observations();
    if (gain > kRoughTolerance) best[0] = std::move(found);
  }
  return best[0].coefs;
}

Vector off_plateau(const Problem& problem, Objective& objective, const Vector& point, double ceiling) {
  std::vector<Vector> trials;
  for (const double sign : {1.0, -1.0}) {
    for (Index i = 0; i < length(point); ++i) {
      for (const double level : kLevels) {
        trials.push_back(point);
        trials.back()[i] = objective.coordinates.at_level(i, sign * level);
      }
    }
  }
  for (const Vector& image : mirror_images(problem, objective.coordinates.coefs(point))) {
    trials.push_back(objective.coordinates.to_point(image));
  }
  Vector better;
  objective.scan(
      {}, length(trials), [&](Index i, Vector& trial) { trial = trials[i]; },
      [&](Index i, double value, Index) {
        if (value >= ceiling) return;
        ceiling = value;
        better = trials[i];
      });
  return better;
}

std::vector<Vector> mirror_images(const Problem& problem, const Vector& coefs) {
  std::vector<Vector> images{coefs};
  Index offset = 0;
  for (const Factor& factor : problem.spec.factors) {
    for (Index i = 0, before = length(images); i < before; ++i) {
      Vector image = images[i];
      if (mirror_factor(problem, offset, factor, image) && image != images[i]) images.push_back(image);
    }
    offset += factor.p + factor.q;
  }
  images.erase(images.begin());
  return images;
}

std::vector<Vector> twins(const Problem& problem, Objective& objective, const Vector& coefs) {
  std::vector<Vector> equals{coefs};
  if (!has_hidden_lag(problem)) return equals;
  const double value = objective.likelihood.evaluate(coefs);
  const double tolerance = 1e-11 + 100 * objective.likelihood.rounding(0);
  for (const Vector& image : mirror_images(problem, coefs)) {
    if (std::abs(objective.likelihood.evaluate(image) - value) < tolerance) equals.push_back(image);
  }
  std::sort(equals.begin(), equals.end(), std::greater<>());
  return equals;
}

}  // namespace bj
