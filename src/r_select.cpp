// The choice of differences, and the comparisons between candidate models.
#include "r_select.h"

#include <cmath>

#include "core/select/differences.h"

using bj::Index;
using bridge::counts;
using bridge::each;
using bridge::field;
using bridge::Result;

namespace {

bridge::Integers as_integers(const bj::Indices& values) {
  return each(values, [](Index value) { return static_cast<int>(value); });
}

// A `grid` has `period` and `d` for each factor, matrices `p` and `q` with a row for each factor and a column
// for each candidate, and each candidate's `constant` and `handicap`. It may have their `coef` in a list.
std::vector<bj::Candidate> read_grid(SEXP grid) {
  const bj::Indices period = counts(field(grid, "period")), d = counts(field(grid, "d"));
  const bj::Indices p = counts(field(grid, "p")), q = counts(field(grid, "q"));
  const bj::Span handicaps = bridge::span(field(grid, "handicap"));
  SEXP constants = field(grid, "constant");
  SEXP coefs = field(grid, "coef");
  const Index factors = bj::length(period), count = handicaps.size();
  bj::require(TYPEOF(constants) == STRSXP && Rf_xlength(constants) == count && d.size() == period.size() &&
                  q.size() == p.size() && bj::length(p) == factors * count &&
                  (Rf_isNull(coefs) || (TYPEOF(coefs) == VECSXP && Rf_xlength(coefs) == count)),
              "argument", "Each candidate needs its orders, its constant and its handicap.");
  std::vector<bj::Candidate> candidates;
  for (Index i = 0; i < count; ++i) {
    bj::Candidate& candidate = candidates.emplace_back();
    for (Index f = 0; f < factors; ++f)
      candidate.factors.push_back({period[f], p[i * factors + f], d[f], q[i * factors + f]});
    candidate.constant = bridge::constant(CHAR(STRING_ELT(constants, i)));
    candidate.handicap = handicaps[i];
    if (!Rf_isNull(coefs)) candidate.start = bridge::span(VECTOR_ELT(coefs, i)).copy();
  }
  return candidates;
}

Result grid_of(const std::vector<bj::Candidate>& candidates) {
  const std::vector<bj::Factor>& first = candidates[0].factors;
  const auto shared = [&](Index bj::Factor::*entry) {
    return each(first, [&](const bj::Factor& factor) { return static_cast<int>(factor.*entry); });
  };
  const auto orders = [&](Index bj::Factor::*entry) {
    bridge::Integers values;
    for (const bj::Candidate& candidate : candidates) {
      for (const bj::Factor& factor : candidate.factors) values.push_back(static_cast<int>(factor.*entry));
    }
    return Result(std::move(values)).with("dim", as_integers({bj::length(first), bj::length(candidates)}));
  };
  return Result::record(20)
      .add("period", shared(&bj::Factor::period))
      .add("d", shared(&bj::Factor::d))
      .add("p", orders(&bj::Factor::p))
      .add("q", orders(&bj::Factor::q))
      .add("constant",
           each(candidates,
                [](const bj::Candidate& one) { return std::string(bridge::constant_name(one.constant)); }))
      .add("handicap", each(candidates, [](const bj::Candidate& one) { return one.handicap; }));
}

Result comparison_result(const bj::Comparison& comparison) {
  using Fit = const bj::CandidateFit&;
  const std::vector<bj::CandidateFit>& fits = comparison.fits;
  return grid_of(comparison.candidates)
      .add("coef", each(fits, [](Fit fit) { return Result(fit.coefs); }))
      .add("loglik", each(fits, [](Fit fit) { return fit.loglik; }))
      .add("AIC", each(fits, [](Fit fit) { return fit.criteria().aic; }))
      .add("AICc", each(fits, [](Fit fit) { return fit.criteria().aicc; }))
      .add("BIC", each(fits, [](Fit fit) { return fit.criteria().bic; }))
      .add("df", each(fits, [](Fit fit) { return bj::real(fit.observations - fit.free); }))
      .add("problem",
           each(fits, [](Fit fit) { return std::string(fit.problem != nullptr ? fit.problem : ""); }))
      .add("score", comparison.scores)
      .add("density", comparison.densities)
      .add("penalty", comparison.penalty);
}

// The factors that a model reports: only the ordinary one, if all the seasonal ones are empty.
std::vector<bj::Factor> shown_factors(std::vector<bj::Factor> factors) {
  const auto is_empty = [](const bj::Factor& factor) { return factor.p + factor.d + factor.q == 0; };
  if (std::all_of(factors.begin() + 1, factors.end(), is_empty)) factors.resize(1);
  return factors;
}

// The covariances of the first `count` coefficients come from finite differences, which give at most seven
// digits. Without the noise beyond those, a saved average takes less room.
bj::Matrix rounded(bj::Matrix covariance, Index count) {
  constexpr int kBits = 29;
  for (Index i = 0; i < std::min(count, covariance.rows()); ++i) {
    for (Index j = 0; j < covariance.cols(); ++j) {
      int exponent = 0;
      const double fraction = std::frexp(covariance(i, j), &exponent);
      covariance(i, j) = covariance(j, i) =
          std::ldexp(std::round(std::ldexp(fraction, kBits)), exponent - kBits);
    }
  }
  return covariance;
}

bj::Data data_of(SEXP design) { return bridge::data(field(design, "values"), field(design, "xreg"), "none"); }

std::optional<Index> optional_count(SEXP value) {
  if (Rf_isNull(value)) return {};
  const bj::Indices given = counts(value);
  bj::require(given.size() == 1, "argument", "One count is needed.");
  return given[0];
}

std::vector<SEXP> items_of(SEXP list) {
  bj::require(Rf_isNull(list) || TYPEOF(list) == VECSXP, "argument", "A list is needed.");
  std::vector<SEXP> items(Rf_xlength(list));
  for (Index i = 0; i < bj::length(items); ++i) items[i] = VECTOR_ELT(list, i);
  return items;
}

}  // namespace

namespace bridge {

bj::DifferenceRules difference_rules(SEXP rules) {
  return {optional_count(field(rules, "d")), counts(field(rules, "allowed_d")), counts(field(rules, "D")),
          optional_count(field(rules, "D_given")).value_or(0) != 0,
          Rf_asReal(field(rules, "margin_for_fewer"))};
}

bj::OrderRules order_rules(SEXP rules) {
  bj::OrderRules result;
  result.periods = counts(field(rules, "periods"));
  result.periods.insert(result.periods.begin(), 1);
  result.count = optional_count(field(rules, "count")).value_or(0);
  result.max_order = optional_count(field(rules, "max_order"));
  result.max_seasonal = optional_count(field(rules, "max_seasonal")).value_or(0);
  result.longest_short_period = optional_count(field(rules, "longest_short_period")).value_or(0);
  if (const std::optional<Index> flag = optional_count(field(rules, "constant")))
    result.constant = *flag != 0;
  result.checks_maxima = optional_count(field(rules, "averaging")).value_or(0) == 0;
  for (SEXP grid : items_of(field(rules, "allowed_grids"))) {
    for (bj::Candidate& candidate : read_grid(grid)) result.allowed.push_back(std::move(candidate));
  }
  return result;
}

bj::CandidateOptions candidate_options(SEXP rules) {
  double bj::Criteria::*const criteria[] = {&bj::Criteria::aic, &bj::Criteria::aicc, &bj::Criteria::bic};
  return {criteria[choice<int>(text(field(rules, "ic")), {"AIC", "AICc", "BIC"})], wants_portable_kernel(),
          optional_count(field(rules, "estimated_before")).value_or(0),
          Rf_isNull(field(rules, "pattern_handicap")) ? bj::kInfinity
                                                      : Rf_asReal(field(rules, "pattern_handicap"))};
}

}  // namespace bridge

// [[Rcpp::export(rng = false)]]
SEXP cpp_shown_orders(SEXP orders) {
  return bridge::run(
      [&](bj::Monitor&) { return bridge::orders_frame(shown_factors(bridge::factors(orders))); });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_is_line(SEXP values) {
  return bridge::run([&](bj::Monitor&) { return bj::is_line(bridge::span(values)); });
}

// The fields of bj::Selection, for the `values` and `xreg` of a design.
// [[Rcpp::export(rng = false)]]
SEXP cpp_select_models(SEXP design, SEXP noise, SEXP rules) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::Selection selection =
        bj::select_models(data_of(design), bridge::span(noise).copy(), bridge::difference_rules(rules),
                          bridge::order_rules(rules), bridge::candidate_options(rules), monitor);
    return Result::record()
        .add("kpss", selection.kpss)
        .add("comparisons", each(selection.comparisons, comparison_result))
        .add("criteria", selection.criteria)
        .add("preferred", static_cast<int>(selection.preferred) + 1);
  });
}

// The `comparisons` and `criteria` when the differences are settled. Each of the `entries` is a grid, or the
// differences at which the rules choose the candidates.
// [[Rcpp::export(rng = false)]]
SEXP cpp_compare_candidates(SEXP design, SEXP entries, SEXP rules) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::Data data = data_of(design);
    const bj::CandidateOptions options = bridge::candidate_options(rules);
    const std::vector<bj::Comparison> comparisons = each(items_of(entries), [&](SEXP entry) {
      return TYPEOF(entry) == VECSXP
                 ? bj::compare_candidates(read_grid(entry), data, options, monitor)
                 : bj::compare_candidates(bridge::order_rules(rules), counts(entry), data, options, monitor);
    });
    return Result::record()
        .add("comparisons", each(comparisons, comparison_result))
        .add("criteria", bj::comparable_criteria(comparisons));
  });
}

// For two comparisons, each by its `density` and `penalty`.
// [[Rcpp::export(rng = false)]]
SEXP cpp_comparable_criteria(SEXP first, SEXP second) {
  return bridge::run([&](bj::Monitor&) {
    return bj::comparable_criteria(each(std::vector<SEXP>{first, second}, [](SEXP given) {
      bj::Comparison comparison;
      comparison.densities = bridge::span(field(given, "density")).copy();
      comparison.penalty = Rf_asReal(field(given, "penalty"));
      return comparison;
    }));
  });
}

// The candidates of a fitted grid, which has their `df` too, as members on a design.
// [[Rcpp::export(rng = false)]]
SEXP cpp_members(SEXP design, SEXP grid) {
  return bridge::run([&](bj::Monitor& monitor) {
    const std::vector<bj::Candidate> candidates = read_grid(grid);
    const bj::Span df = bridge::span(field(grid, "df"));
    bj::require(df.size() == bj::length(candidates), "argument", "Each candidate needs its `df`.");
    const std::vector<bj::Estimate> estimates =
        bj::finish_candidates(candidates, data_of(design), bridge::wants_portable_kernel(), monitor);
    Result::List members;
    for (Index i = 0; i < df.size(); ++i) {
      members.push_back(
          Result::record()
              .add("orders", bridge::orders_frame(shown_factors(candidates[i].factors)))
              .add("constant", bridge::constant_name(candidates[i].constant))
              .add("coef", estimates[i].coefs)
              .add("mask", bj::Mask(estimates[i].coefs.size(), true))
              .add("var.coef", rounded(estimates[i].covariance, bj::Spec(candidates[i].factors).coefficients))
              .add("sigma2", bj::square(estimates[i].sigma))
              .add("df", df[i])
              .add("start", "exact")
              .add("scale", Result::borrowed(field(design, "transform"))));
    }
    return members;
  });
}
