#include "marginal.h"

namespace bj {
namespace {

// Wallace (1959) gives the normal score of a t deviate in closed form, to within 0.02 from 5 degrees of
// freedom.
double wallace_factor(double df) { return (8 * df + 1) / (8 * df + 3); }

double t_deviate(double score, double df) {
  if (!std::isfinite(df)) return score;
  return std::copysign(std::sqrt(df * std::expm1(square(score / wallace_factor(df)) / df)), score);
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

double Marginal::shaped(Index knot) const {
  return shape_score(knot) + fade_ * (view_->shape[knot] - shape_score(knot));
}

// The shape is linear between its knots, and goes on as the normal distribution does beyond them.
double Marginal::deviate_at(double score) const {
  if (fade_ > 0) {
    const double inside = std::clamp(score, shape_score(0), shape_score(kShapeKnots - 1));
    const Index knot = std::min(static_cast<Index>((inside - shape_score(0)) / kShapeStep), kShapeKnots - 2);
    score +=
        shaped(knot) + (shaped(knot + 1) - shaped(knot)) * (inside - shape_score(knot)) / kShapeStep - inside;
  }
  return t_deviate(score, df_);
}

double Marginal::score_at(double deviate) const {
  const double bent = t_score(deviate, df_);
  if (!(fade_ > 0)) return bent;
  const double inside = std::clamp(bent, shaped(0), shaped(kShapeKnots - 1));
  Index knot = 0;
  while (knot < kShapeKnots - 2 && shaped(knot + 1) < inside) ++knot;
  return shape_score(knot) + kShapeStep * (inside - shaped(knot)) / (shaped(knot + 1) - shaped(knot)) + bent -
         inside;
}

double Marginal::quantile(double score) const {
  if (std::isnan(score)) return kNaN;
  if (!cumulative_.empty())
    return real(std::lower_bound(cumulative_.begin(), cumulative_.end(), normal_cdf(score)) -
                cumulative_.begin());
  const double distance = deviation_ > 0 ? deviation_ * deviate_at(score) : 0, reach = view_->log_reach;
  if (view_->logs)
    return centre_ * std::exp(std::min(distance, reach)) * (1 + std::max(distance - reach, 0.0));
  if (support_ == Support::kReals) return centre_ + distance;
  const double amount = std::max(centre_ + distance, 0.0);
  return support_ == Support::kCounts ? std::floor(amount + 0.5) : amount;
}

double Marginal::cdf(double value) const {
  if (!(deviation_ > 0)) return value >= quantile(0) ? 1 : 0;
  if (value < 0 && (view_->logs || support_ != Support::kReals)) return 0;
  if (!cumulative_.empty())
    return cumulative_[static_cast<Index>(std::min(value, real(length(cumulative_) - 1)))];
  double distance = (support_ == Support::kCounts ? std::floor(value) + 0.5 : value) - centre_;
  if (view_->logs) {
    const double past_reach = value / centre_ / std::exp(view_->log_reach);
    distance = view_->log_reach + (past_reach > 1 ? past_reach - 1 : std::log(past_reach));
  }
  return normal_cdf(score_at(distance / deviation_));
}

}  // namespace bj
