#include "losses.h"

#include <array>

#include "../base/lanes.h"

namespace bj {
namespace {

// Each view is taken at a few evenly spaced normal scores, and each has the probability of those nearest to
// it.
constexpr Index kKnots = 8;
constexpr double kKnotStep = 0.75;

using Knots = std::array<double, kKnots>;

double knot_score(Index k) { return kKnotStep * (real(k) - real(kKnots - 1) / 2); }

Knots knot_chances() {
  const auto below = [](Index k) {
    return k < 0 ? 0 : k == kKnots - 1 ? 1 : normal_cdf(knot_score(k) + kKnotStep / 2);
  };
  Knots chances{};
  for (Index k = 0; k < kKnots; ++k) chances[k] = below(k) - below(k - 1);
  return chances;
}

// The values of one view at the knots. Its deviates with all of its shape and with none are kept from case to
// case, since they are slow.
class ViewKnots {
 public:
  ViewKnots(const ViewForecasts& view, Support support) : view_(&view), support_(support) {}

  Knots at(Index i) {
    const Marginal marginal(*view_, i, support_);
    Knots values{};
    if (support_ != Support::kReals) {
      for (Index k = 0; k < kKnots; ++k) values[k] = marginal.quantile(knot_score(k));
      return values;
    }
    if (view_->df[i] != df_) set_df(view_->df[i]);
    for (Index k = 0; k < kKnots; ++k)
      values[k] = marginal.value_at(plain_[k] + view_->fade[i] * (shaped_[k] - plain_[k]));
    return values;
  }

 private:
  void set_df(double df) {
    df_ = df;
    for (Index k = 0; k < kKnots; ++k)
      plain_[k] = shaped_deviate(knot_score(k), {}, 0, df),
      shaped_[k] = shaped_deviate(knot_score(k), view_->shape, 1, df);
  }

  const ViewForecasts* view_;
  Support support_;
  double df_ = kNaN;
  Knots plain_{}, shaped_{};
};

// The distance between neighbouring knots in the middle.
double cell_width(const Knots& knots) { return knots[kKnots / 2] - knots[kKnots / 2 - 1]; }

// A knot stands for the values around it, so the mean distance from it is rounded off within this `reach`.
// Otherwise two views whose knots interlace would seem further apart than they are, and worth mixing.
class Distance {
 public:
  explicit Distance(double reach) : reach_(reach), bend_(reach > 0 ? 0.5 / reach : 0) {}

  double operator()(double gap) const {
    const double size = std::abs(gap), short_by = reach_ - size, within = (short_by + std::abs(short_by)) / 2;
    return size + bend_ * within * within;
  }

 private:
  double reach_, bend_;
};

// The mean distance between independent draws of two views. Two draws from one cell are a third of it apart.
double mean_distance(const Knots& first, const Knots& second, const Knots& chances) {
  const Distance distance((cell_width(first) + cell_width(second)) / 3);
  Knots sums{};
  for (Index i = 0; i < kKnots; ++i) {
    BJ_UNROLL
    for (Index j = 0; j < kKnots; ++j) sums[j] += chances[i] * distance(first[i] - second[j]);
  }
  double total = 0;
  for (Index j = 0; j < kKnots; ++j) total += chances[j] * sums[j];
  return total;
}

}  // namespace

// The score is the mean distance from a draw to the actual value, less half that between two draws (Gneiting
// and Raftery 2007).
std::vector<Loss> losses_in_cases(const Views& views, Span actual, Monitor& monitor) {
  const Index count = length(views.forecasts);
  const Knots chances = knot_chances();
  std::vector<ViewKnots> makers;
  for (const ViewForecasts& view : views.forecasts) makers.emplace_back(view, views.support);
  std::vector<Knots> knots(count);
  Vector misses(count);
  std::vector<Loss> losses(actual.size(), {Mask(count), Matrix(count, count)});
  Pacer pacer(monitor, 1000 * count);
  for (Index i = 0; i < actual.size(); ++i, pacer.step()) {
    Loss& loss = losses[i];
    for (Index a = 0; a < count; ++a) {
      if (!views.has(a, i)) continue;
      loss.present[a] = 1, knots[a] = makers[a].at(i), misses[a] = 0;
      const Distance distance(cell_width(knots[a]) / 2);
      for (Index k = 0; k < kKnots; ++k) misses[a] += chances[k] * distance(knots[a][k] - actual[i]);
      for (Index b = 0; b <= a; ++b) {
        if (loss.present[b])
          loss.form(a, b) = loss.form(b, a) =
              (misses[a] + misses[b] - mean_distance(knots[a], knots[b], chances)) / 2;
      }
    }
  }
  return losses;
}

// The form is 0 in the rows and columns of the views that are not present.
double value_of(const Loss& loss, Span weights, Vector* slopes, Matrix* curvature) {
  const Index count = weights.size();
  double total = 0, value = 0;
  for (Index a = 0; a < count; ++a) total += loss.present[a] != 0 ? weights[a] : 0;
  if (!(total > 0)) return 0;
  const auto pull = [&](Index a) {
    double sum = 0;
    for (Index b = 0; b < count; ++b) sum += loss.form(a, b) * weights[b];
    return sum / total;
  };
  for (Index a = 0; a < count; ++a) value += weights[a] / total * pull(a);
  if (slopes == nullptr) return value;
  Vector pulls(count);
  for (Index a = 0; a < count; ++a) pulls[a] = pull(a);
  for (Index a = 0; a < count; ++a) {
    if (loss.present[a] == 0) continue;
    (*slopes)[a] += 2 * (pulls[a] - value) / total;
    for (Index b = 0; b < count; ++b) {
      if (loss.present[b] != 0)
        (*curvature)(a, b) += 2 * (loss.form(a, b) - pulls[a] - pulls[b] + value) / square(total);
    }
  }
  return value;
}

}  // namespace bj
