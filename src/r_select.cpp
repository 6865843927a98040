// The choice of differences, and the comparisons between candidate models.
#include "r_select.h"

#include "core/search/few_gaps.h"
#include "core/select/differences.h"

using bj::Index;
using bridge::each;
using bridge::field;
using bridge::Result;

namespace {

constexpr Index kLargestCount = 200000000;

bj::Indices counts(SEXP values) {
  return each(bridge::integers(values), [](int value) { return bridge::count(value, kLargestCount); });
}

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

// Without a lone seasonal factor that is empty.
std::vector<bj::Factor> shown_factors(std::vector<bj::Factor> factors) {
  const auto is_empty = [](const bj::Factor& factor) { return factor.p + factor.d + factor.q == 0; };
  if (std::all_of(factors.begin() + 1, factors.end(), is_empty)) factors.resize(1);
  return factors;
}

bj::Data design_of(SEXP selection) {
  SEXP design = field(selection, "design");
  return bridge::data(field(design, "values"), field(design, "xreg"), "none");
}

}  // namespace

namespace bridge {

std::optional<Index> optional_count(SEXP value) {
  if (Rf_isNull(value)) return {};
  const bj::Indices given = counts(value);
  bj::require(given.size() == 1, "argument", "One count is needed.");
  return given[0];
}

bj::OrderRules order_rules(SEXP selection, bool costly) {
  bj::OrderRules rules{counts(field(selection, "periods")),
                       optional_count(field(selection, "count")).value_or(0),
                       optional_count(field(selection, "max_order")),
                       optional_count(field(selection, "max_seasonal")).value_or(0),
                       {},
                       costly};
  rules.periods.insert(rules.periods.begin(), 1);
  if (const std::optional<Index> flag = optional_count(field(selection, "constant")))
    rules.constant = *flag != 0;
  return rules;
}

bj::CandidateOptions candidate_options(SEXP selection) {
  double bj::Criteria::*const criteria[] = {&bj::Criteria::aic, &bj::Criteria::aicc, &bj::Criteria::bic};
  return {criteria[choice<int>(text(field(selection, "ic")), {"AIC", "AICc", "BIC"})],
          wants_portable_kernel(), Rf_xlength(field(selection, "held"))};
}

}  // namespace bridge

// [[Rcpp::export(rng = false)]]
SEXP cpp_differences(SEXP values, int most, int count, bool seasonal) {
  return bridge::run([&](bj::Monitor& monitor) {
    const bj::Differencing chosen =
        bj::choose_differences(bridge::span(values).copy(), most, count, seasonal, monitor);
    return Result::record()
        .add("kpss", chosen.kpss)
        .add("d", static_cast<int>(chosen.d))
        .add("rivals", as_integers(chosen.rivals));
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_is_line(SEXP values) {
  return bridge::run([&](bj::Monitor&) { return bj::is_line(bridge::span(values)); });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_roughly_filled(SEXP y, SEXP orders) {
  return bridge::run([&](bj::Monitor& monitor) {
    return Result(bj::roughly_filled(bridge::spec(orders), bridge::span(y), monitor)).like(y);
  });
}

// The `comparisons` on a selection's design, their comparable `criteria`, and which is `preferred`. Each of
// the `entries` is a grid, or the differences at which the selection's rules choose the candidates.
// [[Rcpp::export(rng = false)]]
SEXP cpp_compare_candidates(SEXP selection, SEXP entries, bool costly) {
  return bridge::run([&](bj::Monitor& monitor) {
    bj::require(TYPEOF(entries) == VECSXP && Rf_xlength(entries) > 0, "argument",
                "The entries must be a list.");
    const bj::Data data = design_of(selection);
    const bj::CandidateOptions options = bridge::candidate_options(selection);
    std::vector<bj::Comparison> comparisons;
    for (R_xlen_t i = 0; i < Rf_xlength(entries); ++i) {
      SEXP entry = VECTOR_ELT(entries, i);
      comparisons.push_back(TYPEOF(entry) == VECSXP
                                ? bj::compare_candidates(read_grid(entry), data, options, monitor)
                                : bj::compare_candidates(bridge::order_rules(selection, costly),
                                                         counts(entry), data, options, monitor));
    }
    const bj::Vector criteria = bj::comparable_criteria(comparisons);
    return Result::record()
        .add("comparisons", each(comparisons, comparison_result))
        .add("criteria", criteria)
        .add("preferred", static_cast<int>(bj::preferred_comparison(comparisons, criteria)) + 1);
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

// The candidates of a fitted grid, which has their `df` too, as members on the selection's design.
// [[Rcpp::export(rng = false)]]
SEXP cpp_members(SEXP selection, SEXP grid) {
  return bridge::run([&](bj::Monitor& monitor) {
    const std::vector<bj::Candidate> candidates = read_grid(grid);
    const bj::Span df = bridge::span(field(grid, "df"));
    bj::require(df.size() == bj::length(candidates), "argument", "Each candidate needs its `df`.");
    const std::vector<bj::Estimate> estimates =
        bj::finish_candidates(candidates, design_of(selection), bridge::wants_portable_kernel(), monitor);
    Result::List members;
    for (Index i = 0; i < df.size(); ++i) {
      members.push_back(Result::record()
                            .add("orders", bridge::orders_frame(shown_factors(candidates[i].factors)))
                            .add("constant", bridge::constant_name(candidates[i].constant))
                            .add("coef", estimates[i].coefs)
                            .add("mask", bj::Mask(estimates[i].coefs.size(), true))
                            .add("var.coef", estimates[i].covariance)
                            .add("sigma2", bj::square(estimates[i].sigma))
                            .add("df", df[i])
                            .add("start", "exact")
                            .add("scale", Result::borrowed(field(selection, "scale"))));
    }
    return members;
  });
}
