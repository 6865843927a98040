#include "period_search.h"

#include "../base/distributions.h"
#include "../base/statistics.h"
#include "../diagnose/periodogram.h"
#include "../diagnose/sample_acf.h"
#include "../model/cycles.h"
#include "stretch.h"

namespace bj {
namespace {

// At each point of the cycle; 0 where no value is present. `squares` gets what they take off the sum of
// squares.
Vector seasonal_means(Span values, Index period, double& squares) {
  Vector means(period), counts(period);
  for (Index first = 0; first < values.size(); first += period) {
    for (Index point = 0; point < std::min(period, values.size() - first); ++point) {
      const bool seen = !std::isnan(values[first + point]);
      means[point] += seen ? values[first + point] : 0, counts[point] += seen ? 1 : 0;
    }
  }
  squares = 0;
  for (Index point = 0; point < period; ++point) {
    means[point] /= std::max(counts[point], 1.0);
    squares += counts[point] * square(means[point]);
  }
  return means;
}

double to_four_digits(double value) {
  const double unit = std::pow(10, 3 - std::floor(std::log10(value)));
  return std::round(value * unit) / unit;
}

class PeriodSearch {
 public:
  PeriodSearch(Span residuals, const Tuning& tuning, Monitor& monitor)
      : residuals_(residuals),
        tuning_(tuning),
        monitor_(monitor),
        seen_(count_present(residuals)),
        longest_(std::min(static_cast<Index>(real(seen_) / tuning.cycles_for_factor), kLongestFactor)) {
    for (const double value : residuals) squares_ += std::isnan(value) ? 0 : square(value);
  }

  bool is_possible() const { return real(seen_) >= tuning_.fewest_for_search && longest_ >= 2; }

  // Whether each lag is to be tried: all of them, or those that stand out.
  Mask all_lags() const { return Mask(longest_ + 1, 1); }

  Mask outstanding_lags() const {
    const Vector correlations = sample_acf(residuals_, longest_, true, monitor_).correlations;
    Mask outstanding(longest_ + 1);
    for (Index lag = 2; lag <= longest_; ++lag)
      outstanding[lag] = correlations[lag] * std::sqrt(real(seen_)) > tuning_.least_score_to_try ? 1 : 0;
    return outstanding;
  }

  Vector periods_among(const Mask& tried) const {
    if (std::count(tried.begin(), tried.end(), 1) == 0) return {};
    Vector scores(longest_ + 1);
    for (Index period = 2; period <= longest_; ++period) {
      if (tried[period]) scores[period] = repetition_score(period, 1);
    }
    const Index best = std::min_element(scores.begin() + 2, scores.end()) - scores.begin();
    const double whole = scores[best] + std::log(real(longest_ - 1)),
                 threshold = std::log(tuning_.false_period_rate / 2);
    const double size = real(residuals_.size());
    const Peak wave = highest_peak(residuals_, tuning_.cycles_for_factor, tuning_.peak_precision, monitor_);
    const double drift = size / wave.period - size / std::round(wave.period);
    // Fisher's test, for about three peaks that could stand at each value.
    const double share = std::min(2 * wave.power / squares_ / real(seen_), 1 - 1e-12);
    const double score = (real(seen_) / 2 - 1) * std::log1p(-share) + std::log(3 * size);
    if (score < std::min(threshold, whole) && std::abs(drift) > tuning_.largest_whole_drift)
      return {to_four_digits(wave.period)};
    return whole > threshold ? Vector() : with_related_period(best, scores);
  }

 private:
  // The log p-value of the F test that the means by season differ, beyond those of a `shorter` period that
  // divides it.
  double repetition_score(Index period, Index shorter) const {
    monitor_.check();
    double explained = 0, before = 0;
    seasonal_means(residuals_, period, explained);
    seasonal_means(residuals_, shorter, before);
    const double df = real(period - shorter), residual_df = real(seen_ - period);
    const double score = log_f_tail(
        (explained - before) / df / (std::max(squares_ - explained, 0.0) / residual_df), df, residual_df);
    return std::isnan(score) ? 0 : score;
  }

  // The best period may be part of a longer one, or hide a shorter one that carries most of it.
  Vector with_related_period(Index best, const Vector& scores) const {
    Vector beyond;
    for (Index period = 2 * best; period <= longest_; period += best)
      beyond.push_back(repetition_score(period, best));
    const Index lowest = position_of_lowest(beyond);
    if (lowest >= 0 &&
        beyond[lowest] + std::log(real(length(beyond))) < std::log(tuning_.false_period_rate)) {
      const double longer = real((lowest + 2) * best);
      return longer <= tuning_.longest_lone_period ? Vector{longer} : Vector{real(best), longer};
    }
    Vector divisors(best, kNaN);
    for (Index period = 2; period < best && real(best) > tuning_.longest_lone_period; ++period) {
      if (best % period == 0 && scores[period] < scores[best] / 3) divisors[period] = scores[period];
    }
    const Index shorter = position_of_lowest(divisors);
    return shorter < 0 ? Vector{real(best)} : Vector{real(shorter), real(best)};
  }

  Span residuals_;
  const Tuning& tuning_;
  Monitor& monitor_;
  Index seen_, longest_;
  double squares_ = 0;
};

// Whether a period is no cycle of its own: it divides one that was tried, or lies close to that of a factor.
bool is_trace(double period, Index size, const Selection& selection) {
  const auto divides = [&](const CycleNote& note) {
    return note.outcome != CycleOutcome::kShort &&
           std::abs(std::round(note.period / period) * period / note.period - 1) < kPeriodTolerance;
  };
  const auto is_close = [&](Index factor) {
    return real(size) * std::abs(1 / period - 1 / real(factor)) < selection.tuning->least_drift_from_factor;
  };
  return std::any_of(selection.notes.begin(), selection.notes.end(), divides) ||
         std::any_of(selection.periods.begin(), selection.periods.end(), is_close);
}

}  // namespace

Vector find_periods(const Selection& selection) {
  const std::optional<Fitted> fit = attempt([&] {
    return fit_model(least_squares_residuals(Stretch(selection).values, {}, true), {}, {{1, 2, 0, 0}},
                     Constant::kMean, selection.pilot_options(), *selection.monitor);
  });
  if (!fit || fit->is_exact()) return {};
  const Vector scores = normal_scores(fit->residuals);
  const PeriodSearch search(scores, *selection.tuning, *selection.monitor);
  return search.is_possible() ? search.periods_among(search.all_lags()) : Vector();
}

Vector hidden_periods(const Selection& selection) {
  Vector scores = recent_stretch(selection, 1).pilot_scores();
  // Among many equal values the ranks keep a trace of the pilot's own season, which would show at its
  // multiples.
  for (const Index period : selection.periods) {
    double explained = 0;
    const Vector means = seasonal_means(scores, period, explained);
    for (Index t = 0; t < length(scores); ++t) scores[t] -= means[t % period];
  }
  const PeriodSearch search(scores, *selection.tuning, *selection.monitor);
  Vector found = search.is_possible() ? search.periods_among(search.outstanding_lags()) : Vector();
  const auto is_idle = [&](double period) { return is_trace(period, length(scores), selection); };
  found.erase(std::remove_if(found.begin(), found.end(), is_idle), found.end());
  return found;
}

}  // namespace bj
