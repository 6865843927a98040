#include "shrinkage.h"

#include <cmath>
#include <utility>

#include "../base/linalg.h"

namespace bj {
namespace {

// The prior variances that are tried, in units of the noise: from a thousandth, by factors of 5.
constexpr int kVariances = 13;
double precision_at(int step) { return 1000 * std::pow(0.2, step); }

// The choices mostly settle in two or three rounds over the groups.
constexpr int kMostRounds = 6;

// The columns that are in the regression, and the prior precision of each.
struct Included {
  Indices columns;
  Vector precisions;
};

Included included(const std::vector<Group>& groups, const Vector& precisions) {
  Included in;
  for (Index g = 0; g < length(groups); ++g) {
    if (precisions[g] == 0) continue;
    in.columns.insert(in.columns.end(), groups[g].columns.begin(), groups[g].columns.end());
    in.precisions.resize(in.columns.size(), precisions[g]);
  }
  return in;
}

double cost_of(const Group& group, const std::vector<Group>& groups, const Vector& precisions) {
  for (Index g = 0; g < length(groups); ++g) {
    if (precisions[g] > 0 && groups[g].owner == group.owner) return group.cost;
  }
  return group.cost + group.cost_alone;
}

Matrix penalised_products(const Sample& sample, const Included& in) {
  const Index size = length(in.columns);
  Matrix sums(size, size);
  for (Index a = 0; a < size; ++a) {
    for (Index b = 0; b < size; ++b) sums(a, b) = sample.products(in.columns[a], in.columns[b]);
    sums(a, a) += in.precisions[a];
  }
  return sums;
}

// What some columns have in common with those in the regression, in the coordinates of its `root`.
Vector explained(const Sample& sample, const Included& in, const Matrix& root, Index column) {
  Vector shared(in.columns.size());
  for (Index a = 0; a < length(shared); ++a) shared[a] = sample.products(column, in.columns[a]);
  solve_lower(root, shared);
  return shared;
}

class Search {
 public:
  Search(const std::vector<Sample>& samples, double worth) : samples_(samples), worth_(worth) {
    // No sample counts as fitted more closely than this, or one without noise would decide for all.
    for (const Sample& sample : samples) floor_ += sample.products(response(), response());
    floor_ *= (samples.size() > 1 ? 1e-3 : 1e-12) / real(length(samples));
  }

  void set(Included in) {
    in_ = std::move(in);
    roots_.clear();
    for (const Sample& sample : samples_) roots_.push_back(cholesky_rows(penalised_products(sample, in_)));
  }

  // The best gain from adding a group to the regression, and the precision that gives it.
  std::pair<double, double> best_addition(const Group& group) const {
    Vector gains(kVariances);
    for (Index s = 0; s < length(samples_); ++s) {
      const Matrix left = left_over(s, group);
      for (int step = 0; step < kVariances; ++step)
        gains[step] += gain(left, precision_at(step), samples_[s].count);
    }
    const auto best = std::max_element(gains.begin(), gains.end());
    return {worth_ * *best, precision_at(static_cast<int>(best - gains.begin()))};
  }

  void estimate(Index s, Shrunk& result) const {
    Vector coefs = explained(samples_[s], in_, roots_[s], response());
    const double squares = samples_[s].products(response(), response()) - dot(coefs, coefs);
    const double variance = std::max(squares, 0.0) / std::max(samples_[s].count, 1.0);
    solve_upper(roots_[s], coefs);
    Matrix covariance(response(), response());
    for (Index a = 0; a < length(coefs); ++a) {
      result.coefs(s, in_.columns[a]) = coefs[a];
      Vector unit(coefs.size());
      unit[a] = variance;
      solve_lower(roots_[s], unit), solve_upper(roots_[s], unit);
      for (Index b = 0; b < length(coefs); ++b) covariance(in_.columns[a], in_.columns[b]) = unit[b];
    }
    result.covariances.push_back(std::move(covariance));
  }

  Index response() const { return samples_[0].products.rows() - 1; }

 private:
  // The products of a group's columns and the response, less what the regression explains of them.
  Matrix left_over(Index s, const Group& group) const {
    Indices columns = group.columns;
    columns.push_back(response());
    std::vector<Vector> shared;
    Matrix left(length(columns), length(columns));
    for (Index b = 0; b < length(columns); ++b) {
      shared.push_back(explained(samples_[s], in_, roots_[s], columns[b]));
      for (Index a = 0; a <= b; ++a)
        left(a, b) = samples_[s].products(columns[a], columns[b]) - dot(shared[a], shared[b]);
    }
    return left;
  }

  double gain(Matrix left, double precision, double count) const {
    const Index last = left.rows() - 1;
    const double before = std::max(left(last, last), 0.0) + floor_;
    double occam = 1;
    for (Index a = 0; a < last; ++a) {
      const double pivot = std::max(left(a, a), 0.0) + precision;
      occam *= pivot / precision;
      for (Index b = a + 1; b <= last; ++b) {
        for (Index c = b; c <= last; ++c) left(b, c) -= left(a, b) * left(a, c) / pivot;
      }
    }
    const double after = std::max(left(last, last), 0.0) + floor_;
    return after > 0 ? (count * std::log(before / after) - std::log(occam)) / 2 : 0;
  }

  const std::vector<Sample>& samples_;
  double worth_, floor_ = 0;
  Included in_;
  std::vector<Matrix> roots_;
};

}  // namespace

Shrunk shrunk_regression(const std::vector<Sample>& samples, double worth, const std::vector<Group>& groups,
                         Monitor& monitor) {
  Search search(samples, worth);
  Shrunk result{Matrix(length(samples), search.response()), {}, Vector(groups.size())};
  Vector precisions(groups.size());  // 0 for a group that is left out
  search.set({});
  Vector before;
  for (int round = 0; round < kMostRounds && precisions != before; ++round) {
    before = precisions;
    for (Index g = 0; g < length(groups); ++g, monitor.check()) {
      if (std::exchange(precisions[g], 0) > 0) search.set(included(groups, precisions));
      auto [gain, precision] = search.best_addition(groups[g]);
      gain -= cost_of(groups[g], groups, precisions);
      result.gains[g] = std::max(gain, 0.0);
      if (!(gain > 0)) continue;
      precisions[g] = precision;
      search.set(included(groups, precisions));
    }
  }
  for (Index s = 0; s < length(samples); ++s) search.estimate(s, result);
  return result;
}

}  // namespace bj
