#include "search.h"

#include <cmath>
#include <numeric>
#include <utility>

#include "../base/distributions.h"
#include "../diagnose/outliers.h"
#include "choice.h"
#include "proposals.h"

namespace bj {
namespace {

// The search goes this far past the number wanted, or the outliers left out would mask the others.
constexpr Index kSurplus = 40;

// In deviance. A round that gains less ends the search.
constexpr double kLeastProgress = 0.01;

// A statistic this near the critical value may be owed to a poor local maximum of the smaller model.
constexpr double kCloseCall = 2;

Indices weakest_first(const OutlierSubset& all) {
  Indices order(all.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](Index i, Index j) { return all.deviance_after(i) < all.deviance_after(j); });
  return order;
}

class OutlierSearch {
 public:
  OutlierSearch(OutlierModel model, const OutlierFit& plain, Index most)
      : model_(std::move(model)),
        plain_(plain),
        current_(plain),
        most_(most),
        capacity_(std::min({most + kSurplus, model_.df / 2, model_.room()})) {}

  // With each outlier's statistic.
  OutlierFit run() {
    if (capacity_ < 1) return plain_;
    Indices suspects = gross_times();
    for (Index round = 0; round < 20 + capacity_ && improve(suspects); ++round) suspects.clear();
    while (!current_.outliers.empty() && drop_one()) continue;
    return current_;
  }

  bool has_too_many() const { return overflowed_ || length(current_.outliers) > most_; }

 private:
  // If there are more gross values than the search can hold, and the model is the better without them, all
  // but the worst are put back to the running median.
  void mend_overflow(std::vector<GrossValue>& gross) {
    const bool single_values = std::count(model_.decays.begin(), model_.decays.end(), 0.0) > 0;
    const Index kept = capacity_ - kSurplus / 2;
    if (!single_values || length(gross) <= capacity_ || length(gross) > model_.room() || kept <= most_)
      return;
    OutlierModel mended = model_;
    for (const GrossValue& value : gross) mended.y[value.time] -= value.distance;
    if (mended.fit({}, {plain_.arma}, Effort::kAfresh).deviance + model_.set_price(length(gross)) >=
        plain_.deviance)
      return;
    for (Index i = kept; i < length(gross); ++i) model_.y[gross[i].time] -= gross[i].distance;
    gross.resize(kept);
    current_ = plain_ = model_.fit({}, {plain_.arma}, Effort::kAfresh);
    if (std::isinf(plain_.deviance)) refuse_near_unit_root();
    overflowed_ = true;
  }

  Indices gross_times() {
    std::vector<GrossValue> gross = gross_values(model_.y, model_.observed, kLongestPatch, model_.monitor);
    mend_overflow(gross);
    Indices times;
    for (Index i = 0; i < std::min(length(gross), capacity_); ++i) times.push_back(gross[i].time);
    return times;
  }

  bool accept(OutlierFit rival) {
    if (!(model_.criterion(rival) < model_.criterion(current_) - kLeastProgress)) return false;
    current_ = std::move(rival);
    return true;
  }

  // Chooses outliers at the present ARMA coefficients, and then estimates those again.
  bool improve(const Indices& suspects) {
    const Vector arma = current_.arma;
    const Outliers pool = propose_outliers(model_, current_, suspects, capacity_);
    const OutlierSubset start(model_, current_, pool);
    const Outliers chosen = choose_outliers(start, capacity_).outliers();
    if (chosen != current_.outliers && accept(model_.fit(chosen, {arma}, Effort::kAfresh))) return true;
    bool improved = false;
    for (Outliers& miss : near_misses(start, capacity_)) {
      improved = accept(model_.fit(std::move(miss), {arma})) || improved;
    }
    return improved;
  }

  double statistic_against(const OutlierFit& smaller) const {
    return normal_score(smaller.deviance - current_.deviance, model_.observations,
                        model_.df - length(current_.outliers));
  }

  OutlierFit fit_without(Index i, const OutlierSubset& all) const {
    OutlierSubset rest = all;
    if (rest.has(i)) rest.toggle(i);
    if (rest.count() == 0) return plain_;
    OutlierFit smaller = model_.fit(rest.outliers(), {current_.arma, plain_.arma});
    // Too near a unit root to be scored, which leaves the ratio at the present coefficients.
    if (std::isinf(smaller.deviance)) {
      return {rest.outliers(), current_.arma, current_.regression,
              current_.deviance + rest.deviance() - all.deviance()};
    }
    const double excess = statistic_against(smaller) - model_.critical;
    if (excess <= 0 || excess > kCloseCall) return smaller;
    OutlierFit searched = model_.fit(smaller.outliers, {smaller.arma}, Effort::kThorough);
    return searched.deviance < smaller.deviance ? searched : smaller;
  }

  // Tests each outlier by a fit without it, the weakest first. False if all stay, alone and as a set.
  bool drop_one() {
    const Outliers pool = current_.outliers;
    const OutlierSubset all(model_, current_, pool);
    // Effects that were held are brought up to date.
    OutlierFit whole = model_.fit(all.outliers(), {current_.arma});
    if (whole.outliers == pool && whole.deviance < current_.deviance) current_ = std::move(whole);
    const bool worthwhile = length(pool) == 1 || model_.criterion(current_) < plain_.deviance;
    for (const Index i : weakest_first(all)) {
      OutlierFit smaller = fit_without(i, all);
      current_.outliers[i].statistic = statistic_against(smaller);
      if (worthwhile && current_.outliers[i].statistic > model_.critical) continue;
      current_ = std::move(smaller);
      return true;
    }
    return false;
  }

  OutlierModel model_;
  OutlierFit plain_, current_;
  Index most_, capacity_;
  bool overflowed_ = false;
};

void check_options(const Spec& spec, Span coefs, const Data& data, const OutlierOptions& options) {
  require(length(options.fixed) == spec.coefficients + data.terms(), "argument",
          "`fixed` does not match the coefficients.");
  require(coefs.size() >= spec.coefficients, "argument",
          "There are fewer coefficients than the orders need.");
  const auto is_decay = [](double decay) { return (decay >= 0 && decay <= 1) || decay == kInnovational; };
  require(std::all_of(options.decays.begin(), options.decays.end(), is_decay), "argument",
          "Each decay must be from 0 to 1.");
  require(options.critical > 0 && options.most >= 1, "argument",
          "The critical value and the number of outliers to find must be positive.");
}

}  // namespace

// Two-sided, at a quarter of alpha: in short series the ratio has a heavier tail than Student's.
double outlier_threshold(double alpha, Index observations, Index kinds) {
  return -normal_quantile(alpha / real(8 * observations * kinds));
}

FoundOutliers find_outliers(const Spec& spec, Span coefs, const Data& data, const OutlierOptions& options,
                            Monitor& monitor) {
  check_options(spec, coefs, data, options);
  const Vector start = Model(spec, coefs).arma;
  const OutlierModel model(spec, data, options.fixed, options.decays, options.critical, monitor);
  if (model.room() == 0) return {{}, start};
  const OutlierFit plain = model.fit({}, {start});
  if (std::isinf(plain.deviance)) refuse_near_unit_root();
  OutlierSearch search(model, plain, options.most);
  OutlierFit best = search.run();
  Outliers& outliers = best.outliers;
  FoundOutliers found{{}, best.arma, search.has_too_many()};
  if (found.truncated) {
    std::stable_sort(outliers.begin(), outliers.end(),
                     [](const Outlier& a, const Outlier& b) { return a.statistic > b.statistic; });
    outliers.resize(std::min(length(outliers), options.most));
    const OutlierFit kept = model.fit(outliers, {best.arma, plain.arma}, Effort::kAfresh);
    if (std::isfinite(kept.deviance)) found.arma = kept.arma;
  }
  std::sort(outliers.begin(), outliers.end(), [](const Outlier& a, const Outlier& b) {
    return std::pair(a.time, a.kind) < std::pair(b.time, b.kind);
  });
  for (const Outlier& outlier : outliers)
    found.outliers.push_back({outlier.time, outlier.kind, outlier.statistic});
  return found;
}

}  // namespace bj
