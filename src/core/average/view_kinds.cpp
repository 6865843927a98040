#include "view_kinds.h"

#include <utility>

#include "../base/linalg.h"
#include "../model/cycles.h"

namespace bj {
namespace {

// So many weeks make a cycle a year, which is looked back to on the same day of the week.
constexpr double kWeeksInYear = 52;

}  // namespace

View Context::new_view(decltype(View::kind) kind, double prior) const {
  return {std::move(kind), family.scale, memory(), {prior}};
}

bool Context::is_shared(Index column) const {
  const Source source = selection.regressors.sources[column];
  return source != Source::kHarmonic &&
         (source != Source::kOutlier || selection.options.outliers.value_or(false));
}

bool Context::allows_simple_views() const {
  return selection.options.leaves_form_open() && family.regressors.responses.empty() && !is_exact();
}

Vector Context::shared_coefficients() const {
  Vector coefs(family.regressors.columns());
  if (!family.regressors.responses.empty()) return coefs;
  const Vector& all = own_members().heaviest().coefs;
  const Indices numbers = selection.used_columns();
  for (Index j = 0; j < length(coefs); ++j)
    coefs[j] = is_shared(numbers[j]) ? all[length(all) - length(coefs) + j] : 0;
  return coefs;
}

Lookback Context::lookback(double period, double seen) const {
  Index step = 1;
  for (const double cycle : cycles) {
    if (is_whole_period(cycle) && kWeeksInYear * cycle <= period) step = nearest_whole(cycle);
  }
  return {period, step,
          nearest_whole(std::ceil(std::min(selection.tuning->latest_span * std::sqrt(seen), seen)))};
}

Question about_past(Index first, Index size, Index lead) {
  Question question{Question::Purpose::kPast, {}, false, lead};
  question.cases.origins.reserve(size - first), question.cases.leads.reserve(size - first);
  for (Index t = first; t < size; ++t)
    question.cases.add(std::max<Index>(t + 1 - lead, 0), std::min(t + 1, lead));
  return question;
}

Index Sight::first_needed(const View& view) const {
  const Index first = average.first_remembered(view);
  return question.earliest() < first ? 0 : first;
}

Vector less_regression(Vector values, const Regressors& regressors, Span coefs) {
  require(coefs.size() == regressors.columns(), "model",
          "A view does not match its regressors. Fit the model again.");
  for (Index j = 0; j < coefs.size(); ++j) {
    if (coefs[j] != 0) add_multiple(values.data(), -coefs[j], regressors.column(j).slice(0, length(values)));
  }
  return values;
}

Moments with_regression(Steps steps, const Sight& sight, Span coefs) {
  const Cases& cases = sight.question.cases;
  for (Index j = 0; j < coefs.size(); ++j) {
    const Span column = sight.family.regressors.column(j);
    for (Index i = 0; coefs[j] != 0 && i < cases.size(); ++i)
      steps.predictions[i] += coefs[j] * column[cases.target(i)];
  }
  return {std::move(steps.predictions), std::move(steps.variances)};
}

}  // namespace bj
