#include "r_select.h"

#include <cstring>

#include "core/select/outliers.h"

using bj::Index;

namespace bridge {
namespace {

using Comparisons = std::vector<const bj::Comparison*>;

std::optional<Index> optional_count(SEXP list, const char* name) {
  return Rf_isNull(field(list, name)) ? std::nullopt : std::optional(count_of(list, name));
}

std::optional<bool> optional_flag(SEXP list, const char* name) {
  return Rf_isNull(field(list, name)) ? std::nullopt : std::optional(flag(list, name));
}

bj::AllowedModels allowed_models(SEXP allowed) {
  SEXP models = field(allowed, "models");
  const auto orders = each(std::vector{"p", "d", "q", "P", "D", "Q", "constant"},
                           [&](const char* name) { return counts(field(models, name)); });
  const auto is_whole = [&](const bj::Indices& column) {
    return !column.empty() && column.size() == orders[0].size();
  };
  bj::require(std::all_of(orders.begin(), orders.end(), is_whole), "argument",
              "Each model needs its orders.");
  bj::AllowedModels result{{}, flag(allowed, "restricted"), count_of(allowed, "period")};
  for (Index i = 0; i < bj::length(orders[0]); ++i) {
    result.models.push_back(
        {{{1, orders[0][i], orders[1][i], orders[2][i]}, {1, orders[3][i], orders[4][i], orders[5][i]}},
         orders[6][i] != 0 ? bj::Constant::kMean : bj::Constant::kNone});
  }
  return result;
}

Result note_result(const bj::CycleNote& note) {
  static constexpr const char* kOutcomes[] = {"asked", "short", "patchy",    "declared",
                                              "lag",   "sharp", "harmonics", "absent"};
  Strings names;
  if (note.outcome == bj::CycleOutcome::kLag) names = {"correlation", "z"};
  if (note.outcome == bj::CycleOutcome::kSharp) names = {"harmonics"};
  if (note.outcome == bj::CycleOutcome::kHarmonics) names = {"harmonics", "gain"};
  Result evidence = note.evidence.empty() ? Result() : Result(note.evidence);
  Result result =
      Result::record(4)
          .add("period", note.period)
          .add("outcome", kOutcomes[static_cast<int>(note.outcome)])
          .add("evidence", names.empty() ? std::move(evidence) : std::move(evidence).with("names", names));
  if (note.hidden) result.add("hidden", true);
  return result;
}

Result calendar_result(const std::vector<bj::CalendarTest>& tests) {
  return each(tests, [](const bj::CalendarTest& test) -> Result {
    return Result::record(4)
        .add("effect", position(test.effect))
        .add("form", position(test.form))
        .add("p", test.p)
        .add("kept", test.kept);
  });
}

Result outliers_result(const bj::OutlierReport& report, const bj::Tuning& tuning) {
  using Outlier = const bj::FoundOutlier&;
  static constexpr const char* kTypes[] = {"AO", "LS", "TC"};
  return Result::record()
      .add("index", each(report.outliers, [](Outlier one) { return position(one.time); }))
      .add("decay", each(report.outliers, [&](Outlier one) { return bj::outlier_decays(tuning)[one.kind]; }))
      .add("type", each(report.outliers, [](Outlier one) { return std::string(kTypes[one.kind]); }))
      .add("statistic", each(report.outliers, [](Outlier one) { return one.statistic; }))
      .add("harmful", static_cast<int>(report.harmful))
      .add("critical", report.critical)
      .add("truncated", report.truncated);
}

Result differences_result(const bj::Selection& selection, const bj::Vector& shares) {
  const bj::AutomaticOptions& options = selection.options;
  const auto differences = [](const bj::Comparison& comparison) {
    return Result(as_integers(bj::differences_of(comparison.candidates[0].factors)));
  };
  return Result::record()
      .add("d_given", options.d.has_value())
      .add("D_given", !options.seasonal_differences.empty())
      .add("strength", selection.strength ? Result(*selection.strength) : Result())
      .add("threshold", selection.tuning->least_strength_to_difference)
      .add("kpss", selection.orders.kpss)
      .add("tried", each(selection.orders.comparisons, differences))
      .add("criteria", selection.orders.criteria)
      .add("shares", shares);
}

// figure(candidate, fit) for each candidate of each comparison.
template <class Figure>
auto joined(const Comparisons& comparisons, const Figure& figure) {
  std::vector<decltype(figure(bj::Candidate(), bj::CandidateFit()))> figures;
  for (const bj::Comparison* comparison : comparisons) {
    for (Index i = 0; i < bj::length(comparison->fits); ++i)
      figures.push_back(figure(comparison->candidates[i], comparison->fits[i]));
  }
  return figures;
}

}  // namespace

bj::AutomaticOptions automatic_options(SEXP problem) {
  SEXP given = field(problem, "options");
  double bj::Criteria::*const criteria[] = {&bj::Criteria::aic, &bj::Criteria::aicc, &bj::Criteria::bic};
  bj::AutomaticOptions options;
  options.periods = numbers(field(problem, "periods"));
  const auto is_period = [](double period) { return period >= 2 && period < bj::kInfinity; };
  bj::require(std::all_of(options.periods.begin(), options.periods.end(), is_period), "argument",
              "A period must be at least 2.");
  options.periods_given = Rf_isNumeric(field(given, "period")) != FALSE;
  options.seeks_periods = Rf_isString(field(given, "period")) != FALSE;
  options.d = optional_count(given, "d"), options.max_order = optional_count(given, "max_order");
  options.seasonal_differences = counts(field(given, "D"));
  options.max_seasonal = count_of(given, "max_seasonal");
  options.criterion = criteria[choice<int>(text(field(given, "ic")), {"AIC", "AICc", "BIC"})];
  options.constant = optional_flag(given, "constant"), options.outliers = optional_flag(given, "outliers");
  options.seeks_lambda = Rf_isString(field(given, "lambda")) != FALSE;
  if (Rf_isReal(field(given, "lambda"))) options.lambda = number(given, "lambda");
  options.averaging = options.logs = flag(given, "averaging");
  options.portable = wants_portable_kernel();
  if (SEXP allowed = field(given, "allowed"); !Rf_isNull(allowed)) options.allowed = allowed_models(allowed);
  return options;
}

bj::Calendar calendar(SEXP problem, Index rows) {
  SEXP dates = field(problem, "calendar");
  bj::Calendar result{
      numbers(field(dates, "declared")), flag(dates, "fine"), positions(field(dates, "weekdays"), 7), {}, {}};
  bj::require(result.weekdays.empty() || bj::length(result.weekdays) == rows, "argument",
              "Each day needs its weekday.");
  for (SEXP family : items(field(dates, "families"))) {
    result.families.push_back({numbers(field(family, "keys")), flag(family, "yearly")});
    bj::require(result.families.back().keys.size() == result.weekdays.size() && !result.weekdays.empty(),
                "argument", "Each day needs its key.");
  }
  for (SEXP forms : items(field(dates, "effects")))
    result.effects.push_back(each(items(forms), [&](SEXP form) {
      return columns(field(form, "columns"), rows, bj::Source::kCalendar);
    }));
  return result;
}

bj::Given given(SEXP terms, Index rows) {
  bj::Given result{regressors(terms, rows),
                   {},
                   numbers(field(terms, "cycles")),
                   numbers(field(terms, "supplied")),
                   flag(terms, "has_effects")};
  result.holidays = positions(field(terms, "holidays"), result.regressors.columns());
  return result;
}

bj::Tuning tuning(SEXP values) {
  bj::Tuning result;
  if (Rf_isNull(values)) return result;
  bj::require(span(values).size() * sizeof(double) == sizeof result, "argument",
              "Each constant needs its value.");
  std::memcpy(static_cast<void*>(&result), span(values).begin(), sizeof result);
  return result;
}

Result findings_result(const bj::Selection& selection) {
  const bj::Findings& found = selection.found;
  const bj::Regressors& all = selection.regressors;
  const Index given = selection.given->regressors.columns();
  const auto date = [](const bj::DateRule& rule) -> Result {
    return Result::record(3)
        .add("family", position(rule.family))
        .add("key", rule.key)
        .add("weekday_weights", rule.weekday_weights);
  };
  const auto cycle = [](const bj::Harmonics& one) -> Result {
    return Result::record(2).add("period", one.period).add("harmonics", as_integers(one.harmonics));
  };
  return Result::record()
      .add("holiday_weights", Result::List(found.holiday_weights.begin(), found.holiday_weights.end()))
      .add("dates", each(found.dates, date))
      .add("cycles", each(found.harmonics, cycle))
      .add("calendar", calendar_result(found.calendar))
      .add("outliers", found.outliers ? outliers_result(*found.outliers, *selection.tuning) : Result())
      .add("untested", found.untested)
      .add("columns", Result(bj::Vector(all.values.begin() + given * all.rows, all.values.end()))
                          .with("dim", as_integers({all.rows, all.columns() - given})))
      .add("status", each(selection.status, [](bj::TermStatus status) { return static_cast<int>(status); }));
}

Result evidence_result(const bj::Selection& selection, const bj::Vector& shares,
                       const Comparisons& comparisons) {
  const Integers wider = joined(comparisons, [](const bj::Candidate& one, const bj::CandidateFit&) {
    return one.handicap > 0 ? 1 : 0;
  });
  return Result::record()
      .add("periods", as_integers(selection.periods))
      .add("searched", selection.searched)
      .add("cycles", selection.notes.empty() ? Result() : Result(each(selection.notes, note_result)))
      .add("scale", Result::record(4).add("lambda", selection.lambda ? Result(*selection.lambda) : Result()))
      .add("differences", differences_result(selection, shares))
      .add("orders", Result::record(3)
                         .add("tried", static_cast<int>(wider.size()))
                         .add("wider", static_cast<int>(std::count(wider.begin(), wider.end(), 1))));
}

Result candidates_result(const Comparisons& comparisons) {
  using Candidate = const bj::Candidate&;
  using Fit = const bj::CandidateFit&;
  const std::vector<bj::Criteria> criteria =
      joined(comparisons, [](Candidate, Fit fit) { return fit.criteria(); });
  const Index factors = bj::length(comparisons[0]->candidates[0].factors);
  Result table = Result::data_frame(bj::length(criteria));
  for (Index f = 0; f < std::max<Index>(factors, 2); ++f) {
    for (Index bj::Factor::*order : {&bj::Factor::p, &bj::Factor::d, &bj::Factor::q})
      table.add("order", joined(comparisons, [&](Candidate one, Fit) {
                  return f < factors ? static_cast<int>(one.factors[f].*order) : 0;
                }));
  }
  return std::move(table)
      .add("constant",
           joined(comparisons, [](Candidate one, Fit) { return std::string(constant_name(one.constant)); }))
      .add("loglik", joined(comparisons, [](Candidate, Fit fit) { return fit.loglik; }))
      .add("AIC", each(criteria, [](const bj::Criteria& one) { return one.aic; }))
      .add("AICc", each(criteria, [](const bj::Criteria& one) { return one.aicc; }))
      .add("BIC", each(criteria, [](const bj::Criteria& one) { return one.bic; }))
      .add("problem", joined(comparisons, [](Candidate, Fit fit) {
             return std::string(fit.problem != nullptr ? fit.problem : "");
           }));
}

}  // namespace bridge
