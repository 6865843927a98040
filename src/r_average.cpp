// What a fitted average is asked: its views' forecasts, their pool, and whether its series has broken.
#include "core/average/answers.h"
#include "core/average/breaks.h"
#include "r_drivers.h"
#include "r_select.h"
#include "r_views.h"

using bj::Index;
using bridge::counts;
using bridge::each;
using bridge::field;
using bridge::matrix;
using bridge::Result;
using bridge::span;

namespace {

bj::Family family_of(SEXP family, Index rows) {
  bj::Family result{bridge::regressors(family, rows), bridge::scale(field(family, "scale")), {}, {}};
  if (SEXP leader = field(family, "leader"); !Rf_isNull(leader)) result.leader = bridge::member(leader);
  if (SEXP regression = field(family, "regression"); !Rf_isNull(regression))
    result.regression = bridge::driver_regression(regression);
  return result;
}

// `given` is what `core_average()` in R/view-combine.R makes, for so many periods `ahead`.
bj::Average average_of(SEXP given, Index ahead) {
  const bj::Span values = span(field(given, "values"));
  const Index rows = values.size() + ahead;
  const std::vector<SEXP> views = bridge::items(field(given, "views"));
  bj::require(!views.empty() && values.size() > 0, "argument", "An average needs a series and a view.");
  bj::Average average{
      values.copy(),
      bridge::zeros(field(given, "zeros")),
      bridge::support(field(given, "support")),
      matrix(field(given, "drivers")),
      matrix(field(given, "deviations")),
      bridge::positions_or_none(field(given, "driver_columns")),
      each(bridge::items(field(given, "families")), [&](SEXP family) { return family_of(family, rows); }),
      each(views, bridge::view),
      span(field(views[0], "leads")).copy()};
  const auto is_whole = [&](const bj::View& view) {
    return view.family < bj::length(average.families) && !view.weights.empty() &&
           view.weights.size() == average.tested_leads.size() &&
           (!average.families[view.family].regression || average.drivers.rows() >= rows);
  };
  const bj::Matrix& deviations = average.deviations;
  bj::require(std::all_of(average.views.begin(), average.views.end(), is_whole) &&
                  (deviations.rows() == 0 ||
                   (deviations.rows() == ahead && deviations.cols() == bj::length(average.driver_columns))),
              "model", "The views of the average are damaged. Fit the model again.");
  return average;
}

// `cases` are as R/model-views.R describes them.
bj::Question question_of(SEXP cases, Index size, Index ahead) {
  using Purpose = bj::Question::Purpose;
  if (ahead == 0 && !bridge::flag(cases, "held_out"))
    return bj::about_past(0, size, std::max<Index>(bridge::count_of(cases, "h"), 1));
  const bj::Cases asked{counts(field(cases, "origins")), counts(field(cases, "leads"))};
  bool possible = asked.size() > 0 && asked.leads.size() == asked.origins.size() &&
                  std::is_sorted(asked.origins.begin(), asked.origins.end());
  for (Index i = 0; possible && i < asked.size(); ++i)
    possible =
        asked.leads[i] > 0 && asked.target(i) < size + ahead && (ahead == 0 || asked.origins[i] == size);
  bj::require(possible, "argument", "Each lead needs its origin, and the origins must be in order.");
  return {ahead > 0 ? Purpose::kFuture : Purpose::kHeldOut, asked, bridge::flag(cases, "full")};
}

Result part_of(bj::Answer answer) {
  return Result::record()
      .add("mean", std::move(answer.means))
      .add("deviation", std::move(answer.deviations))
      .add("df", std::move(answer.df))
      .add("shape", std::move(answer.shape))
      .add("fade", std::move(answer.fade))
      .add("logs", answer.logs)
      .add("log_reach", answer.log_reach)
      .add("unknown", std::move(answer.unknown));
}

}  // namespace

// The `parts` and `weights` of a pool, and the `driver_parts`.
// [[Rcpp::export(rng = false)]]
SEXP cpp_pool_views(SEXP given, SEXP cases) {
  return bridge::run([&](bj::Monitor& monitor) {
    SEXP future = field(cases, "future");
    const Index ahead = Rf_isNull(future) ? 0 : bridge::count_of(future, "h");
    const bj::Average average = average_of(given, ahead);
    bj::Pooled pooled = bj::pool_views(average, question_of(cases, average.size(), ahead),
                                       bridge::tuning(field(given, "tuning")), monitor);
    Result::List parts;
    for (bj::Answer& answer : pooled.answers) parts.push_back(part_of(std::move(answer)));
    return Result::record()
        .add("parts", std::move(parts))
        .add("weights", std::move(pooled.weights))
        .add("driver_parts", std::move(pooled.driver_parts));
  });
}

// NULL, or the `first` position of a break and whether it is `upward`.
// [[Rcpp::export(rng = false)]]
SEXP cpp_find_break(SEXP given, bool undecided) {
  return bridge::run([&](bj::Monitor& monitor) {
    const std::optional<bj::Break> found =
        bj::find_break(average_of(given, 0), undecided, bridge::tuning(field(given, "tuning")), monitor);
    return found ? Result::record().add("first", bridge::position(found->first)).add("upward", found->upward)
                 : Result();
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_less_drivers(SEXP y, SEXP zeros, SEXP transform, SEXP parts) {
  return bridge::run([&](bj::Monitor& monitor) {
    return Result(bj::less_drivers(span(y), bridge::zeros(zeros), bridge::scale(transform), matrix(parts),
                                   monitor))
        .like(y);
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_latest_means(SEXP y, double period, int step, int count, SEXP origins, SEXP leads) {
  return bridge::run([&](bj::Monitor& monitor) {
    return bridge::moments(
        bj::latest_means(span(y), {period, step, count}, {counts(origins), counts(leads)}, monitor));
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_lag_scores(SEXP model, int origin, SEXP shocks) {
  return bridge::run([&](bj::Monitor& monitor) {
    bj::Matrix scores = matrix(shocks);
    bj::lag_scores(bridge::lag_model(model), bridge::count(origin, bridge::kLargestCount), scores, monitor);
    return scores;
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_pool_quantiles(SEXP pool, SEXP scores) {
  return bridge::run([&](bj::Monitor& monitor) {
    return bj::pool_quantiles(bridge::pool_views(pool), matrix(field(pool, "weights")), matrix(scores),
                              monitor);
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_pool_cdf(SEXP pool, SEXP values) {
  return bridge::run([&](bj::Monitor& monitor) {
    return bj::pool_cdf(bridge::pool_views(pool), matrix(field(pool, "weights")), span(values), monitor);
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_count_paths(SEXP weights, SEXP points) {
  return bridge::run([&](bj::Monitor&) {
    return each(bj::paths_of_views(matrix(weights), span(points)),
                [](const bj::Indices& paths) { return static_cast<int>(paths.size()); });
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_pool_paths(SEXP pool, SEXP points, SEXP scores, bool paired) {
  return bridge::run([&](bj::Monitor& monitor) {
    return bj::pool_paths(bridge::pool_views(pool), matrix(field(pool, "weights")), span(points),
                          each(bridge::items(scores), span), paired, monitor);
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_pool_nodes(SEXP pool, int count) {
  return bridge::run([&](bj::Monitor& monitor) {
    return bj::pool_nodes(bridge::pool_views(pool), matrix(field(pool, "weights")),
                          bridge::count(count, 100000), monitor);
  });
}
