#include "members.h"

#include <numeric>

#include "../base/statistics.h"

namespace bj {
namespace {

void scale_to(Vector& weights, double total) {
  const double sum = sum_of(weights);
  for (double& weight : weights) weight = sum > 0 ? total * (weight / sum) : 0;
}

Weighed with_difference_shares(std::vector<Comparison> comparisons, const Tuning& tuning) {
  std::vector<Indices> differences;
  differences.reserve(comparisons.size());
  for (const Comparison& comparison : comparisons)
    differences.push_back(differences_of(comparison.candidates[0].factors));
  Vector shares = difference_shares(differences, comparable_criteria(comparisons), tuning);
  return {std::move(comparisons), std::move(shares), 1, {}, {}};
}

// The candidates for which is_wanted(i) holds, each starting from its estimates.
template <class Wanted>
std::vector<Candidate> fitted_candidates(const Comparison& comparison, const Wanted& is_wanted) {
  std::vector<Candidate> candidates;
  for (Index i = 0; i < length(comparison.fits); ++i) {
    if (is_wanted(i)) candidates.emplace_back(comparison.candidates[i]).start = comparison.fits[i].coefs;
  }
  return candidates;
}

// The logs get all the differences of the series, also those that suit it badly: steady growth needs one
// fewer in the logs.
std::vector<Comparison> compare_on_logs(const Selection& selection, const Compared& logs) {
  OrderRules rules = order_rules(selection);
  rules.promising = promising_candidates(selection);
  std::vector<Comparison> comparisons;
  for (const Comparison& plain : selection.orders.comparisons) {
    comparisons.push_back(compare_candidates(rules, differences_of(plain.candidates[0].factors),
                                             logs.regressors.with(logs.values),
                                             candidate_options(selection, logs), *selection.monitor));
  }
  return comparisons;
}

// Each scale is judged by its comparison with the largest share.
double lead_of_logs(const std::vector<Weighed>& scales, Span series) {
  std::vector<Comparison> leading(2);
  for (Index i = 0; i < 2; ++i) {
    const Vector& shares = scales[i].difference_shares;
    const Comparison& source =
        scales[i].comparisons[std::max_element(shares.begin(), shares.end()) - shares.begin()];
    leading[i].densities = source.densities, leading[i].penalty = source.penalty;
  }
  for (Index t = 0; t < length(leading[1].densities); ++t) leading[1].densities[t] -= std::log(series[t]);
  const Vector criteria = comparable_criteria(leading);
  return (criteria[0] - criteria[1]) / 2;
}

// Makes members of the candidates on one scale.
class Finisher {
 public:
  Finisher(const Selection& selection, const Compared& compared)
      : selection_(selection),
        compared_(compared),
        regressors_(selection.used_regressors()),
        values_(transformed(selection.series(), compared.scale)) {}

  void add_members(const Comparison& comparison, const Vector& weights, Members& members) const {
    const std::vector<Candidate> kept =
        fitted_candidates(comparison, [&](Index i) { return weights[i] > 0; });
    std::vector<Estimate> estimates;
    if (regressors_.responses.empty())
      estimates =
          finish_candidates(kept, compared_.regressors.with(compared_.values), selection_.options.portable,
                            selection_.is_long_average(), *selection_.monitor);
    for (Index i = 0, k = 0; i < length(weights); ++i) {
      if (!(weights[i] > 0)) continue;
      members.models.push_back(estimates.empty()
                                   ? with_own_responses(kept[k])
                                   : member_of(kept[k], comparison.fits[i], std::move(estimates[k])));
      members.weights.push_back(weights[i]);
      ++k;
    }
  }

  Member fit(const Candidate& candidate, const FitOptions& how) const {
    return fit_model(values_, regressors_, candidate.factors, candidate.constant, how, *selection_.monitor)
        .model;
  }

 private:
  Member member_of(const Candidate& candidate, const CandidateFit& compared, Estimate estimate) const {
    const double free = real(length(estimate.coefs));
    Member member{candidate.factors,
                  candidate.constant,
                  std::move(estimate.coefs),
                  std::move(estimate.covariance),
                  square(estimate.sigma),
                  real(compared.observations - compared.free),
                  free};
    return compared_.fixed_patterns > 0 ? with_whole_regression(candidate, member) : member;
  }

  Member with_own_responses(const Candidate& candidate) const {
    FitOptions how = selection_.pilot_options();
    how.search.given = {start_with_deltas(candidate.factors, candidate.start, compared_)};
    return fit(candidate, how);
  }

  // All the regression is estimated at the member's ARMA coefficients. The two are independent in large
  // samples.
  Member with_whole_regression(const Candidate& candidate, const Member& partial) const {
    FitOptions how = selection_.pilot_options();
    const Index arma = Spec(candidate.factors).coefficients;
    how.fixed = Span(partial.coefs).slice(0, arma).copy();
    Member whole = fit(candidate, how);
    for (Index i = 0; i < std::min(arma, partial.covariance.rows()); ++i)
      std::copy_n(partial.covariance.row(i), arma, whole.covariance.row(i));
    whole.df = partial.df, whole.free = real(length(whole.coefs));
    return whole;
  }

  const Selection& selection_;
  const Compared& compared_;
  Regressors regressors_;
  Vector values_;
};

void weigh_members(Weighed& weighed, const Selection& selection, const Compared& compared) {
  const Tuning& tuning = *selection.tuning;
  const Finisher finisher(selection, compared);
  weighed.members.scale = compared.scale;
  for (Index i = 0; i < length(weighed.comparisons); ++i) {
    weighed.weights.push_back(
        candidate_weights(weighed.comparisons[i].scores, weighed.share * weighed.difference_shares[i],
                          selection.is_long_average() ? 0 : tuning.further_members, tuning));
    finisher.add_members(weighed.comparisons[i], weighed.weights[i], weighed.members);
  }
  scale_to(weighed.members.weights, 1);
}

Members members_of_last_resort(const Selection& selection) {
  const Candidate model = last_resort(selection);
  FitOptions how = selection.fit_options();
  how.fixed = model.start;
  return {selection.compared.scale, {Finisher(selection, selection.compared).fit(model, how)}, {1}};
}

}  // namespace

double share_of_logs(double lead, const Tuning& tuning) {
  const double rise = std::isnan(lead) ? 0.5 : 1 / (1 + std::exp(-lead / tuning.log_share_width));
  return tuning.least_log_share + (tuning.most_log_share - tuning.least_log_share) * rise;
}

Vector difference_shares(const std::vector<Indices>& differences, Vector criteria, const Tuning& tuning) {
  for (Index i = 0; i < length(criteria); ++i) {
    const bool stationary =
        std::all_of(differences[i].begin(), differences[i].end(), [](Index d) { return d == 0; });
    if (stationary && differences[0][0] > 0) criteria[i] += tuning.margin_for_fewer_differences;
  }
  // The choice between seasonal differences matters cycles ahead, of which the criterion says little. They
  // share alike.
  const bool comparable =
      std::all_of(criteria.begin(), criteria.end(), [](double one) { return std::isfinite(one); });
  for (Index i = 0; comparable && i < length(criteria); ++i) {
    for (Index j = 0; j < length(criteria); ++j) {
      if (differences[i][0] == differences[j][0]) criteria[i] = std::min(criteria[i], criteria[j]);
    }
  }
  const double best = Range(criteria).low;
  Vector shares;
  for (const double criterion : criteria) {
    const double share =
        criterion == best ? 1 : std::exp(-(criterion - best) / tuning.temperature_of_differences);
    shares.push_back(share >= tuning.least_ratio_of_differences ? share : 0);
  }
  scale_to(shares, 1);
  return shares;
}

Vector candidate_weights(Span scores, double share, double further, const Tuning& tuning) {
  Indices ranked = present_times(scores);
  std::stable_sort(ranked.begin(), ranked.end(), [&](Index a, Index b) { return scores[a] < scores[b]; });
  Vector weights(scores.size());
  for (Index rank = 0; rank < length(ranked) && real(rank) <= std::round(share * further); ++rank) {
    const double ratio = std::exp(-(scores[ranked[rank]] - scores[ranked[0]]) / tuning.temperature_of_orders);
    if (ratio > tuning.least_ratio_of_orders) weights[ranked[rank]] = ratio;
  }
  scale_to(weights, share);
  return weights;
}

std::vector<Candidate> promising_candidates(const Selection& selection) {
  const Tuning& tuning = *selection.tuning;
  std::vector<Candidate> all;
  for (const Comparison& comparison : selection.orders.comparisons) {
    const double limit =
        Range(comparison.scores).low + (selection.is_long_average() ? 0 : tuning.margin_for_other_views);
    for (Candidate& close :
         fitted_candidates(comparison, [&](Index i) { return comparison.scores[i] <= limit; }))
      all.push_back(std::move(close));
  }
  return all;
}

Averaged average_models(const Selection& selection) {
  const Tuning& tuning = *selection.tuning;
  Averaged averaged{{with_difference_shares(selection.orders.comparisons, tuning)}};
  std::vector<Weighed>& scales = averaged.scales;
  if (selection.tries_logs() && std::isfinite(Range(selection.orders.criteria).low)) {
    const Compared logs = compared_data(selection, 0);
    scales.push_back(with_difference_shares(compare_on_logs(selection, logs), tuning));
    averaged.lead_of_logs = lead_of_logs(scales, selection.series());
    scales[1].share =
        sum_of(scales[1].difference_shares) > 0 ? share_of_logs(averaged.lead_of_logs, tuning) : 0;
    scales[0].share = 1 - scales[1].share;
    weigh_members(scales[1], selection, logs);
  }
  weigh_members(scales[0], selection, selection.compared);
  if (scales[0].members.models.empty()) scales[0].members = members_of_last_resort(selection);
  return averaged;
}

}  // namespace bj
