#include "outliers.h"

#include "../base/statistics.h"
#include "../diagnose/outliers.h"
#include "../model/cycles.h"

namespace bj {
namespace {

constexpr Index kLevelShift = 1;

// How often the point of the cycle at time t is observed.
Index times_seen(Span series, Index t, double period) {
  const auto turns = static_cast<Index>(std::ceil(real(series.size()) / period));
  Index count = 0;
  for (Index turn = -turns; turn <= turns; ++turn) {
    const Index other = nearest_whole(real(t + 1) + period * real(turn)) - 1;
    if (other >= 0 && other < series.size() && !std::isnan(series[other])) ++count;
  }
  return count;
}

// Positive for a pulse above its neighbours and negative for one below. A level shift has 0.
double direction_of(const FoundOutlier& outlier, Span series) {
  const Index t = outlier.time;
  const Vector neighbours{t > 0 ? series[t - 1] : kNaN, t + 1 < series.size() ? series[t + 1] : kNaN};
  const double excess = outlier.kind == kLevelShift ? 0 : series[t] - mean_of(neighbours);
  return excess > 0 ? 1 : excess < 0 ? -1 : 0;
}

// An outlier at a point of the cycle that is seen once would leave nothing to say what the cycle does there,
// and harmonics would then swing freely. Pulses in the same direction at the same point are a pattern, if
// they come at least twice and on at least half of the times that the point is seen.
bool belongs_to_cycle(const FoundOutlier& outlier, const std::vector<FoundOutlier>& all, Span series,
                      double period) {
  const double seen = real(times_seen(series, outlier.time, period));
  const auto is_alike = [&](const FoundOutlier& other) {
    const double apart = real(outlier.time - other.time) / period;
    return std::abs(apart - std::round(apart)) * period < 1 - 1e-6 &&
           direction_of(outlier, series) * direction_of(other, series) > 0;
  };
  return seen < 2 || real(std::count_if(all.begin(), all.end(), is_alike)) >= std::max(2.0, seen / 2);
}

// In a series that is constant but for its outliers, they are all the evidence there is of its variance.
bool leaves_no_variance(const std::vector<FoundOutlier>& outliers, const Member& model,
                        const Selection& selection) {
  Regressors regressors = selection.used_regressors();
  add_outliers(regressors, selection.first, outliers, *selection.tuning);
  const auto is_exact = [&] {
    return selection
        .fit(regressors, Spec(model.factors).without_arma().factors, model.constant,
             selection.pilot_options())
        .is_exact();
  };
  return attempt(is_exact).value_or(true);
}

std::vector<FoundOutlier> harmless_outliers(const std::vector<FoundOutlier>& all, const Member& model,
                                            const Selection& selection) {
  const Vector cycles = selection.modelled_cycles();
  std::vector<FoundOutlier> kept;
  for (const FoundOutlier& outlier : all) {
    const auto belongs = [&](double period) {
      return belongs_to_cycle(outlier, all, selection.series(), period);
    };
    if (std::none_of(cycles.begin(), cycles.end(), belongs))
      kept.push_back({outlier.time + selection.first, outlier.kind, outlier.statistic});
  }
  if (!kept.empty() && leaves_no_variance(kept, model, selection)) kept.clear();
  return kept;
}

bool has_shock(const Fitted& fit, const Tuning& tuning) {
  const Range range(fit.residuals);
  return std::max(-range.low, range.high) > tuning.least_shock * robust_deviation(present(fit.residuals));
}

}  // namespace

Vector outlier_decays(const Tuning& tuning) { return {0, 1, tuning.outlier_decay}; }

void add_outliers(Regressors& regressors, Index first, const std::vector<FoundOutlier>& outliers,
                  const Tuning& tuning) {
  for (const FoundOutlier& outlier : outliers) {
    const double decay = outlier_decays(tuning)[outlier.kind];
    Vector column(regressors.rows);
    for (Index t = outlier.time - first; t < regressors.rows; ++t)
      column[t] = std::pow(decay, real(t + first - outlier.time));
    regressors.add(column, Source::kOutlier);
  }
}

OutlierReport outliers_under(const Fitted& fit, const Selection& selection) {
  const Tuning& tuning = *selection.tuning;
  const Member& model = fit.model;
  OutlierOptions options{
      Vector(model.coefs.size(), kNaN), outlier_decays(tuning), 0,
      static_cast<Index>(std::clamp(model.df / tuning.df_for_outlier, 1.0, tuning.most_outliers))};
  options.critical = outlier_threshold(tuning.outlier_alpha, fit.observations, length(options.decays));
  if (!selection.options.outliers && !has_shock(fit, tuning)) return {{}, options.critical, false};
  for (Index j = 0; j < length(fit.status); ++j) {
    if (fit.status[j] > TermStatus::kFixed) options.fixed[model.arma_count() + j] = 0;
  }
  const Vector values = selection.values_for(model.factors, model.constant);
  const Regressors regressors = selection.used_regressors();
  const Linear linear(values, regressors, model.coefs, model.transients, *selection.monitor);
  const FoundOutliers found = find_outliers(Spec(model.factors), model.coefs, linear.data(model.constant),
                                            options, *selection.monitor);
  // Unless they were asked for, so many are taken for heavy tails, which intervals must keep.
  if (found.truncated && !selection.options.outliers.value_or(false)) return {{}, options.critical, true};
  OutlierReport report{harmless_outliers(found.outliers, model, selection), options.critical,
                       found.truncated};
  report.harmful = length(found.outliers) - length(report.outliers);
  return report;
}

}  // namespace bj
