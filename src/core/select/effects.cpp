// Calendar effects and outliers. They are first sought under a pilot, the airline model, since outliers show
// best against a small model. Where they were asked for, they are then sought again under the model that
// those first ones lead to.
#include "../base/distributions.h"
#include "lambda.h"
#include "outliers.h"

namespace bj {
namespace {

// A seasonal model would bring a shock back in the next cycle. With few cycles it cannot be told from them.
bool repeats_shocks(const Selection& selection) {
  const Tuning& tuning = *selection.tuning;
  const Vector cycles = selection.modelled_cycles();
  if (cycles.empty()) return false;
  const double longest = *std::max_element(cycles.begin(), cycles.end()), count = real(selection.count);
  return longest <= tuning.outlier_search_period && count <= tuning.outlier_search_count &&
         count >= tuning.cycles_for_factor * longest;
}

bool seeks_outliers(const Selection& selection) {
  return selection.options.outliers.value_or(repeats_shocks(selection));
}

std::optional<Fitted> fit_beside(const Selection& selection, const Regressors& regressors,
                                 const Candidate& model) {
  return attempt(
      [&] { return selection.fit(regressors, model.factors, model.constant, selection.pilot_options()); });
}

double aicc_of(const std::optional<Fitted>& fit) {
  if (!fit) return kNaN;
  return information_criteria(fit->loglik, 1, {fit->model.free, real(fit->observations), kNaN},
                              Convention::kStandard)
      .aicc;
}

// Of the forms of each calendar effect, the best by AICc takes a likelihood-ratio test.
std::vector<CalendarTest> test_calendar(const Selection& selection, Regressors regressors,
                                        const Candidate& model) {
  std::vector<CalendarTest> tests;
  std::optional<Fitted> current = fit_beside(selection, regressors, model);
  for (Index effect = 0; current && effect < length(selection.calendar->effects); ++effect) {
    const std::vector<Regressors>& forms = selection.calendar->effects[effect];
    std::vector<std::optional<Fitted>> fits;
    Vector criteria;
    for (const Regressors& form : forms) {
      Regressors wider = regressors;
      wider.add(form.part(selection.first));
      criteria.push_back(aicc_of(fits.emplace_back(fit_beside(selection, wider, model))));
    }
    const Index best = position_of_lowest(criteria);
    if (best < 0) continue;
    std::optional<Fitted>& fuller = fits[best];
    if (!fuller) continue;
    const auto added = static_cast<Index>(fuller->model.free - current->model.free);
    const double p = added > 0 ? chi_squared_tail(2 * (fuller->loglik - current->loglik), added) : 1;
    const Tuning& tuning = *selection.tuning;
    tests.push_back(
        {effect, best, p, p < (added > 1 ? tuning.calendar_alpha_of_several : tuning.calendar_alpha_of_one)});
    if (!tests.back().kept) continue;
    regressors.add(forms[best].part(selection.first));
    current = std::move(fuller);
  }
  return tests;
}

// Outliers would blur the calendar, and the calendar would pass for outliers, so each is sought beside the
// other.
void find_calendar(Selection& selection, const Candidate& model) {
  std::optional<OutlierReport>& report = selection.found.outliers;
  Regressors beside = selection.used_regressors();
  if (report) add_outliers(beside, selection.first, report->outliers, *selection.tuning);
  selection.found.calendar = test_calendar(selection, std::move(beside), model);
  // Outliers can take up all of a rare effect, such as a 53rd week, which is the better explanation.
  const auto is_hidden = [](const CalendarTest& test) { return test.p == 1; };
  if (report && std::any_of(selection.found.calendar.begin(), selection.found.calendar.end(), is_hidden))
    selection.found.calendar = test_calendar(selection, selection.used_regressors(), model);
  const Index before = selection.regressors.columns();
  for (const CalendarTest& test : selection.found.calendar) {
    if (test.kept) selection.regressors.add(selection.calendar->effects[test.effect][test.form]);
  }
  if (!report || selection.regressors.columns() == before) return;
  if (const std::optional<Fitted> fit = fit_beside(selection, selection.used_regressors(), model))
    report = outliers_under(*fit, selection);
}

// A model on the scale of `lambda`, and its fit if the data allow one.
struct Judge {
  Judge(Selection selection, std::optional<double> scale, Candidate orders)
      : lambda(scale), model(std::move(orders)) {
    selection.lambda = lambda;
    fit = fit_beside(selection, selection.used_regressors(), model);
  }

  std::optional<double> lambda;
  Candidate model;
  std::optional<Fitted> fit;
};

// A selection that has no such effects yet, with those that the judge shows, and on its scale.
Selection with_found_effects(Selection selection, const Judge& judge) {
  selection.lambda = judge.lambda;
  if (!judge.fit || judge.fit->is_exact() || judge.fit->model.df < selection.tuning->fewest_df_for_effects) {
    selection.found.untested = true;
    return selection;
  }
  std::optional<OutlierReport>& report = selection.found.outliers;
  if (seeks_outliers(selection)) report = outliers_under(*judge.fit, selection);
  if (!selection.calendar->effects.empty()) find_calendar(selection, judge.model);
  if (report) add_outliers(selection.regressors, 0, report->outliers, *selection.tuning);
  return selection;
}

Candidate pilot_model(const Selection& selection) {
  const Factors factors = airline_factors(selection.first_period());
  return {factors, constant_for(factors, true)};
}

Judge likelier_of_plain_and_logs(const Selection& selection) {
  Judge plain(selection, {}, pilot_model(selection)), logs(selection, 0, pilot_model(selection));
  const bool logged =
      plain.fit && logs.fit && loglik_of_data(*logs.fit, selection.series(), 0) > plain.fit->loglik;
  return logged ? std::move(logs) : std::move(plain);
}

Selection found_under_pilot(const Selection& bare) {
  if (!bare.tries_logs()) return with_found_effects(bare, Judge(bare, bare.lambda, pilot_model(bare)));
  Selection found = with_found_effects(bare, likelier_of_plain_and_logs(bare));
  if (found.regressors.columns() == bare.regressors.columns()) return found;
  const std::optional<double> again =
      likelier_of_plain_and_logs(found).lambda;  // outliers may have swayed it
  return again == found.lambda ? found : with_found_effects(bare, Judge(bare, again, pilot_model(bare)));
}

bool is_airline(const Factors& factors) {
  const auto is_like = [](const Factor& factor) { return factor.p == 0 && factor.d == 1 && factor.q == 1; };
  return length(factors) == 2 && std::all_of(factors.begin(), factors.end(), is_like);
}

// If the chosen model shows the same effects as the pilot did, its comparisons stand.
Selection found_under_chosen_model(const Selection& bare, Selection found) {
  choose_orders(found);
  const Comparison& comparison = found.orders.comparisons[0];
  if (comparison.best < 0 || is_airline(comparison.candidates[comparison.best].factors)) return found;
  Selection again =
      with_found_effects(bare, Judge(bare, found.lambda, comparison.candidates[comparison.best]));
  const auto is_same = [](double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); };
  const Vector &before = found.regressors.values, &after = again.regressors.values;
  if (!std::equal(before.begin(), before.end(), after.begin(), after.end(), is_same)) return again;
  found.found = std::move(again.found);
  return found;
}

}  // namespace

void choose_effects(Selection& selection) {
  const bool calendar = !selection.calendar->effects.empty();
  if (!calendar && !seeks_outliers(selection)) return;
  Selection found = found_under_pilot(selection);
  if (calendar || selection.options.outliers.value_or(false))
    found = found_under_chosen_model(selection, std::move(found));
  if (found.lambda != selection.lambda) found.lambda = selection.lambda, found.orders = {};
  selection = std::move(found);
}

}  // namespace bj
