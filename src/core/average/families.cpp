#include "families.h"

#include <utility>

#include "../base/statistics.h"

namespace bj {
namespace {

double row_sum(const Matrix& table, Index row) { return sum_of({table.row(row), table.cols()}); }

void append(Vector& values, const Vector& more) { values.insert(values.end(), more.begin(), more.end()); }

}  // namespace

Vector less_drivers(Span values, const Zeros& zeros, const Scale& scale, const Matrix& parts,
                    Monitor& monitor) {
  require(parts.rows() >= values.size(), "regressor", "The drivers have fewer rows than the series.");
  Vector rest = transformed(values, scale);
  for (Index t = 0; t < length(rest); ++t) rest[t] -= row_sum(parts, t);
  return without_zeros(std::move(rest), zeros, monitor);
}

Inquiry::Inquiry(const Average& average, Question question, Monitor& monitor)
    : average_(average),
      question_(std::move(question)),
      monitor_(monitor),
      prepared_(average.families.size()) {}

Moments Inquiry::moments(const View& view) {
  if (question_.cases.size() == 0) return {};
  const Prepared& made = prepared(view.family);
  Moments all;
  for (const Sight& sight : made.sights) {
    Moments some = std::visit([&](const auto& kind) { return moments_of(kind, view, sight); }, view.kind);
    if (all.means.empty()) {
      all = std::move(some);
    } else {
      append(all.means, some.means), append(all.variances, some.variances);
    }
  }
  if (made.effects.unknown.empty()) return all;
  for (Index i = 0; i < length(all.means); ++i) all.means[i] += row_sum(made.effects.parts, i);
  all.unknown = made.effects.unknown;
  return all;
}

// The coefficients' error is that of forecasts a day ahead. A nearer one has less of it, as it has less
// noise.
void Inquiry::add_estimation(const View& view, Vector& variances) {
  const std::optional<DriverRegression>& fit = average_.families[view.family].regression;
  if (variances.empty() || !fit || !(fit->choice.deviation > 0)) return;
  const Vector& estimation = prepared(view.family).estimation;
  for (Index i = 0; i < length(estimation); ++i)
    variances[i] += estimation[i] * std::min(variances[i] / square(fit->choice.deviation), 1.0);
}

const Inquiry::Prepared& Inquiry::prepared(Index family) {
  Prepared& made = prepared_[family];
  if (!made.sights.empty()) return made;
  const Family& seen = average_.families[family];
  if (!seen.regression) {
    made.sights.push_back({average_, seen, question_, average_.values,
                           open_values(transformed(average_.values, seen.scale), average_.zeros), monitor_});
    return made;
  }
  const DriverRegression& fit = *seen.regression;
  made.effects.parts = Matrix(question_.cases.size(), average_.drivers.cols());
  if (question_.purpose == Question::Purpose::kHeldOut && !fit.ends.empty()) {
    add_folds(made, seen, fit);
  } else {
    add_sight(made, seen, fit, fit.choice.regression, question_);
  }
  if (question_.purpose == Question::Purpose::kFuture) allow_for_future(made, fit);
  return made;
}

void Inquiry::add_sight(Prepared& made, const Family& family, const DriverRegression& fit,
                        const Regression& regression, Question question) const {
  const Matrix parts = driver_parts(regression, fit.with(average_.drivers));
  const Vector values = less_drivers(average_.values, average_.zeros, fit.scale, parts, monitor_);
  const DriverEffects effects = driver_effects(fit, regression, parts, question.cases, monitor_);
  std::copy(effects.parts.values().begin(), effects.parts.values().end(),
            made.effects.parts.row(length(made.effects.unknown)));
  append(made.effects.unknown, effects.unknown);
  made.sights.push_back(
      {average_, family, std::move(question), values, open_values(values, average_.zeros), monitor_});
}

// A case that is held out uses the regression of the latest end that is not after its origin.
void Inquiry::add_folds(Prepared& made, const Family& family, const DriverRegression& fit) const {
  const Cases& cases = question_.cases;
  for (Index fold = 0, i = 0; fold < length(fit.ends); ++fold) {
    Question some{question_.purpose, {}, question_.full};
    for (; i < cases.size() && (fold + 1 == length(fit.ends) || cases.origins[i] < fit.ends[fold + 1]); ++i)
      some.cases.add(cases.origins[i], cases.leads[i]);
    if (some.cases.size() > 0)
      add_sight(made, family, fit, {fit.choice.regression.terms, fit.choice.earlier[fold]}, std::move(some));
  }
}

void Inquiry::allow_for_future(Prepared& made, const DriverRegression& fit) const {
  if (average_.deviations.rows() > 0)
    add_unknown_drivers(made.effects, fit.choice.regression, fit.with(average_.drivers), average_.deviations,
                        question_.cases);
  if (!question_.full) return;
  const Vector errors =
      estimation_variances(fit, average_.drivers, open_values(average_.values, average_.zeros), monitor_);
  for (const Index lead : question_.cases.leads) made.estimation.push_back(errors[lead - 1]);
}

}  // namespace bj
