#include "marginal.h"

namespace bj {
namespace {

// Wallace (1959) gives the normal score of a t deviate in closed form, to within 0.02 from 5 degrees of
// freedom.
double wallace_factor(double df) { return (8 * df + 1) / (8 * df + 3); }

// sqrt(expm1(u) / u). Paths mostly need it near 0, where its series is exact to rounding and much faster.
double t_stretch(double u) {
  if (!(u < 0.02)) return std::sqrt(std::expm1(u) / u);
  const double u2 = u * u;
  return 1 + u / 4 + u2 * (5. / 96 + u / 128) + u2 * u2 * (79. / 92160 + u * (3. / 40960));
}

double t_deviate(double score, double df) {
  if (!std::isfinite(df) || std::isinf(score)) return score;
  const double wider = score * (1 / wallace_factor(df));
  return wider * t_stretch(square(wider) * (1 / df));
}

double t_score(double deviate, double df) {
  if (!std::isfinite(df)) return deviate;
  return std::copysign(wallace_factor(df) * std::sqrt(df * std::log1p(square(deviate) / df)), deviate);
}

// The first two moments of the positive part of a normal variable with this mean and a variance of 1.
struct PositivePart {
  explicit PositivePart(double centre)
      : chance(normal_cdf(centre)),
        first(centre * chance + std::exp(-square(centre) / 2) / std::sqrt(2 * kPi)),
        second(centre * first + chance) {}
  double chance, first, second;
};

double shaped(Index knot, Span shape, double fade) {
  return shape_score(knot) + fade * (shape[knot] - shape_score(knot));
}

constexpr Index kLongestTable = 5000;

}  // namespace

Marginal::Marginal(const ViewForecasts& view, Index at, Support support)
    : view_(&view),
      support_(support),
      centre_(view.logs ? std::exp(std::min(view.mean[at], 700.0)) : view.mean[at]),
      deviation_(view.deviation[at]),
      df_(support == Support::kReals ? view.df[at] : kInfinity),
      fade_(support == Support::kReals && view.shape.size() == kShapeKnots ? view.fade[at] : 0) {
  if (support == Support::kReals || !(deviation_ > 0 && centre_ > 0)) return;
  if (support == Support::kAmounts || !tabulate_counts()) match_positive_part();
}

// Newton's method finds the normal variable whose positive part has the right coefficient of variation.
void Marginal::match_positive_part() {
  if (centre_ > 6 * deviation_) return;
  const double target = std::log1p(square(deviation_ / centre_));
  double ratio = 0, step = 1;
  for (int round = 0; round < 50 && std::abs(step) > 1e-9; ++round) {
    const PositivePart part(ratio);
    step = (std::log(part.second / square(part.first)) - target) /
           (2 * (part.chance / part.first - part.first / part.second));
    ratio = std::max(ratio + step, -8.0);
  }
  deviation_ = centre_ / PositivePart(ratio).first;
  centre_ = ratio * deviation_;
}

// Both families follow Panjer's recursion. The last trial of a binomial may be a fraction of one, which keeps
// the mean exact. False if the table would underflow or be too long.
bool Marginal::tabulate_counts() {
  double excess = std::max(square(deviation_) / centre_ - 1, -1 + 1e-9);
  if (std::abs(excess) < 1e-8) excess = 1e-8;
  const double size = excess > 0 ? centre_ / excess : -std::floor(centre_ / -excess);
  const double last_trial = excess > 0 ? 0 : std::max(centre_ - size * excess, 0.0);
  double chance = std::exp(-size * std::log1p(excess)), below = 0;
  if (chance < 1e-290 || centre_ + 30 * excess > real(kLongestTable)) return false;
  for (double k = 0; below < 1 - 1e-12 && length(cumulative_) < kLongestTable && chance > 0; k += 1) {
    cumulative_.push_back(below + (1 - last_trial) * chance);
    below += chance;
    chance *= (size + k) / (k + 1) * excess / (1 + excess);
  }
  cumulative_.push_back(1);
  return true;
}

// The shape is linear between its knots, and goes on as the normal distribution does beyond them.
double shaped_deviate(double score, Span shape, double fade, double df) {
  if (fade > 0 && shape.size() == kShapeKnots) {
    const double inside = std::clamp(score, shape_score(0), shape_score(kShapeKnots - 1));
    const Index knot = std::min(static_cast<Index>((inside - shape_score(0)) / kShapeStep), kShapeKnots - 2);
    const double left = shaped(knot, shape, fade), right = shaped(knot + 1, shape, fade);
    score += left + (right - left) * (inside - shape_score(knot)) / kShapeStep - inside;
  }
  return t_deviate(score, df);
}

Chance Marginal::chance_of_deviate(double deviate) const {
  double score = t_score(deviate, df_), slope = 1;
  if (std::isfinite(df_))
    slope = score == 0 ? wallace_factor(df_)
                       : square(wallace_factor(df_)) * deviate / score / (1 + square(deviate) / df_);
  if (fade_ > 0) {
    const auto at = [&](Index knot) { return shaped(knot, view_->shape, fade_); };
    const double inside = std::clamp(score, at(0), at(kShapeKnots - 1));
    Index knot = 0;
    for (Index next = 1; next < kShapeKnots - 1; ++next) knot += at(next) < inside ? 1 : 0;
    const double stretch = kShapeStep / (at(knot + 1) - at(knot));
    if (inside == score) slope *= stretch;
    score += shape_score(knot) + stretch * (inside - at(knot)) - inside;
  }
  return {normal_cdf(score), slope * std::exp(-square(score) / 2) / std::sqrt(2 * kPi)};
}

double Marginal::value_at(double deviate) const {
  const double distance = deviation_ > 0 ? deviation_ * deviate : 0, reach = view_->log_reach;
  return view_->logs ? centre_ * std::exp(std::min(distance, reach)) * (1 + std::max(distance - reach, 0.0))
                     : centre_ + distance;
}

double Marginal::quantile(double score) const {
  if (std::isnan(score)) return kNaN;
  if (!cumulative_.empty())
    return real(std::lower_bound(cumulative_.begin(), cumulative_.end(), normal_cdf(score)) -
                cumulative_.begin());
  const double value = value_at(shaped_deviate(score, view_->shape, fade_, df_));
  if (support_ == Support::kReals) return value;
  return support_ == Support::kCounts ? std::floor(std::max(value, 0.0) + 0.5) : std::max(value, 0.0);
}

Chance Marginal::chance_at(double value) const {
  if (!(deviation_ > 0)) return {value >= quantile(0) ? 1.0 : 0.0, 0};
  if (value < 0 && (view_->logs || support_ != Support::kReals)) return {0, 0};
  if (!cumulative_.empty())
    return {cumulative_[static_cast<Index>(std::min(value, real(length(cumulative_) - 1)))], 0};
  double distance = (support_ == Support::kCounts ? std::floor(value) + 0.5 : value) - centre_,
         unit = deviation_;
  if (view_->logs) {
    distance = std::log(value / centre_), unit *= value;
    if (distance > view_->log_reach) {
      const double turn = centre_ * std::exp(view_->log_reach);
      distance = view_->log_reach + value / turn - 1, unit = deviation_ * turn;
    }
  }
  const Chance chance = chance_of_deviate(distance / deviation_);
  return {chance.below, support_ == Support::kCounts ? 0 : chance.density / unit};
}

}  // namespace bj
