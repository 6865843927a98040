// Views by ARIMA models: those that the pipeline chose, and others that differ from them in one decision.
#include <utility>

#include "../base/statistics.h"
#include "../model/cycles.h"
#include "../predict/mixture.h"
#include "../predict/predictive.h"
#include "view_kinds.h"

namespace bj {
namespace {

using Purpose = ArimaView::Purpose;

// The series and its logs divide the `prior` between them.
void add_views(const Averaged& averaged, Purpose purpose, double prior, const Indices& left_out,
               const Context& context, std::vector<View>& views) {
  for (const Weighed& weighed : averaged.scales) {
    const Members& members = weighed.members;
    if (members.models.empty()) continue;
    View view = context.new_view(ArimaView{purpose, members, left_out}, prior * weighed.share);
    view.scale = members.scale;
    view.df = 1 / members.mean([](const Member& model) { return 1 / model.df; });
    views.push_back(std::move(view));
  }
}

// The views that a `changed` selection gives without the columns for which is_idle(column) holds. There are
// none if that fails, leaves out further columns or leaves no variance.
template <class Idle>
void add_refitted_views(Selection changed, Purpose purpose, double prior, const Idle& is_idle,
                        const Context& context, std::vector<View>& views) {
  if (prior == 0 || !changed.regressors.responses.empty()) return;
  const Indices numbers = changed.used_columns();
  Indices left_out;
  for (Index j = 0; j < length(numbers); ++j) {
    if (is_idle(numbers[j])) left_out.push_back(j), changed.status[numbers[j]] = TermStatus::kEmpty;
  }
  const Indices wanted = changed.used_columns();
  const std::optional<Averaged> averaged = attempt([&] {
    choose_orders(changed);
    leave_out_redundant_regressors(changed);
    return average_models(changed);
  });
  if (averaged && changed.used_columns() == wanted && changed.compared.scale == context.family.scale &&
      !averaged->scales[0].members.is_exact())
    add_views(*averaged, purpose, prior, left_out, context, views);
}

// Harmonics smooth the year of weekly data, and a short series may get none. These views keep last year's
// peaks.
void propose_year_before(const Context& context, std::vector<View>& views) {
  const Selection& selection = context.selection;
  const AutomaticOptions& options = selection.options;
  const Index period = shortest_period(context.cycles, kLongestShortPeriod);
  const bool open = options.seasonal_differences.empty() && options.has_room_for_seasonal_difference() &&
                    std::count(selection.periods.begin(), selection.periods.end(), period) == 0;
  if (!open || !is_yearly(real(period)) ||
      real(selection.count - period) < selection.tuning->values_beyond_cycle)
    return;
  Selection changed = selection;
  changed.periods = {period}, changed.options.seasonal_differences = {1}, changed.options.max_seasonal = 0;
  const auto is_idle = [&](Index column) { return !context.is_shared(column); };
  add_refitted_views(std::move(changed), Purpose::kYearBefore, selection.tuning->year_before_prior, is_idle,
                     context, views);
}

// What the pipeline has set apart as outliers, unasked, may be the start of something that lasts. By
// Laplace's rule of succession, the odds of that grow with the run of outliers at the end of the series.
void propose_outliers_kept(const Context& context, std::vector<View>& views) {
  const Selection& selection = context.selection;
  const auto is_idle = [&](Index column) {
    return selection.regressors.sources[column] == Source::kOutlier && !context.is_shared(column);
  };
  const Indices numbers = selection.used_columns();
  if (!selection.found.outliers || std::none_of(numbers.begin(), numbers.end(), is_idle)) return;
  const std::vector<FoundOutlier>& outliers = selection.found.outliers->outliers;
  const auto is_ordinary = [&](Index t) {
    return std::none_of(outliers.begin(), outliers.end(),
                        [&](const FoundOutlier& one) { return one.time == t; });
  };
  const Indices times = present_times(selection.whole);
  const Index run = std::find_if(times.rbegin(), times.rend(), is_ordinary) - times.rbegin();
  Selection changed = selection;
  changed.promising = promising_candidates(selection);
  add_refitted_views(std::move(changed), Purpose::kOutliersKept,
                     selection.tuning->outliers_kept_prior * real(1 + run), is_idle, context, views);
}

// The autoregression that the donors have in common, with nothing estimated but its variance.
void propose_common_model(const Context& context, std::vector<View>& views) {
  const Selection& selection = context.selection;
  FitOptions how = selection.fit_options(1);
  how.fixed = context.borrowed->dynamics;
  if (how.fixed.empty() || !context.allows_simple_views()) return;
  const Factors factors{{1, length(how.fixed), 1, 0}};
  const Vector coefs = context.shared_coefficients();
  const Indices numbers = selection.used_columns();
  Indices left_out;
  for (Index j = 0; j < length(numbers); ++j) {
    if (context.is_shared(numbers[j])) {
      how.fixed.push_back(coefs[j]);
    } else {
      left_out.push_back(j);
    }
  }
  const Vector values = transformed(selection.series(), context.family.scale);
  const std::optional<Fitted> fit = attempt([&] {
    return fit_model(values, context.family.regressors.part(selection.first, left_out), factors,
                     Constant::kNone, how, *selection.monitor);
  });
  if (!fit || fit->is_exact()) return;
  const ArimaView kind{Purpose::kCommon, {context.family.scale, {fit->model}, {1}}, left_out};
  views.emplace_back(context.new_view(kind, selection.tuning->dynamics_prior)).df = fit->model.df;
}

// The data that some models need, from time `first` on.
class Remembered {
 public:
  Remembered(const Sight& sight, const Scale& scale, Index from, const Indices& left_out)
      : first(from),
        values(transformed(Span(sight.values).slice(from, length(sight.values) - from), scale)),
        all_(sight.family.regressors) {
    if (first > 0 || !left_out.empty()) part_ = all_.part(first, left_out);
  }

  const Regressors& regressors() const { return part_ ? *part_ : all_; }

  Index first;
  Vector values;

 private:
  const Regressors& all_;
  std::optional<Regressors> part_;
};

Cases counted_from(Cases cases, Index first) {
  for (Index& origin : cases.origins) origin -= first;
  return cases;
}

// With NaN where a regressor is not known.
Moments future_moments(const Member& model, const Linear& linear, const Question& question,
                       Monitor& monitor) {
  const Cases& cases = question.cases;
  const Index horizon = *std::max_element(cases.leads.begin(), cases.leads.end());
  const Data data = linear.data(model.constant);
  const Noise noise =
      question.full ? Noise{model.variance, model.df, model.free} : Noise{model.variance, kInfinity, 0};
  const Predictive ahead =
      predictive(forecast(Spec(model.factors), model.coefs, question.full ? model.covariance : Matrix(), data,
                          model.start, horizon, monitor),
                 noise);
  Moments moments;
  for (const Index lead : cases.leads) {
    moments.means.push_back(data.has_terms(data.size() + lead - 1) ? ahead.mean[lead - 1] : kNaN);
    moments.variances.push_back(ahead.innovation[lead - 1] + ahead.estimation[lead - 1]);
    moments.df.push_back(ahead.df[lead - 1]);
  }
  return moments;
}

// The origins of the question count from the start of the data.
Moments member_moments(const Member& model, const Linear& linear, const Question& question,
                       Monitor& monitor) {
  if (question.purpose == Question::Purpose::kFuture) return future_moments(model, linear, question, monitor);
  const Data data = linear.data(model.constant);
  Steps steps =
      question.purpose == Question::Purpose::kHeldOut
          ? backtest(Spec(model.factors), model.coefs, data, question.cases, monitor)
          : predict_steps(Spec(model.factors), model.coefs, data, model.start, question.lead, monitor);
  for (Vector* figures : {&steps.predictions, &steps.variances})
    figures->erase(figures->begin(), figures->end() - question.cases.size());
  for (double& variance : steps.variances) variance *= model.variance;
  return {std::move(steps.predictions), std::move(steps.variances)};
}

// What the drivers whose future is not known add to the variance, at the members' mean coefficients.
Vector unknown_variances(const ArimaView& kind, const Regressors& regressors, const Sight& sight) {
  const Average& average = sight.average;
  if (average.deviations.rows() == 0 || &sight.family != average.families.data()) return {};
  const Indices& leads = sight.question.cases.leads;
  Vector variances(leads.size());
  for (Index driver = 0; driver < length(average.driver_columns); ++driver) {
    const Index column =
        std::find(regressors.numbers.begin(), regressors.numbers.end(), average.driver_columns[driver]) -
        regressors.numbers.begin();
    if (column == regressors.columns()) continue;
    const double coef =
        kind.members.mean([&](const Member& model) { return model.coefs[model.place_of(column)]; });
    for (Index i = 0; i < length(leads); ++i)
      variances[i] += square(coef * average.deviations(leads[i] - 1, driver));
  }
  return variances;
}

}  // namespace

void propose_chosen_models(const Context& context, std::vector<View>& views) {
  const Index before = length(views);
  add_views(context.averaged, Purpose::kChosen, context.selection.tuning->chosen_prior, {}, context, views);
  if (context.is_exact()) views.erase(views.begin() + before + 1, views.end());
}

void propose_other_models(const Context& context, std::vector<View>& views) {
  if (context.is_exact()) return;
  propose_year_before(context, views);
  propose_outliers_kept(context, views);
  propose_common_model(context, views);
}

// The members' mixture, which for the future is the t distribution with its mean and variance.
Moments moments_of(const ArimaView& kind, const View& view, const Sight& sight) {
  const Members& members = kind.members;
  const Remembered data(sight, members.scale, sight.first_needed(view), kind.left_out);
  Question question = sight.question;
  question.cases = counted_from(std::move(question.cases), data.first);
  const Cases& cases = question.cases;
  const Index count = length(members.models), horizon = length(kind.further) / count;
  const bool future = question.purpose == Question::Purpose::kFuture;
  std::vector<Moments> each(count);
  sight.monitor.for_each(count, 200 * real(length(data.values)), [&](Index m, int) {
    const Member& model = members.models[m];
    const Linear linear(data.values, data.regressors(), model.coefs, model.transients, sight.monitor);
    Moments& own = each[m] = member_moments(model, linear, question, sight.monitor);
    for (Index i = 0; i < cases.size(); ++i) own.means[i] += linear.offset(cases.target(i));
    for (Index i = 0; future && i < cases.size(); ++i) {
      if (cases.leads[i] <= horizon) own.variances[i] += kind.further[m * horizon + cases.leads[i] - 1];
    }
  });
  Mixture mixture(cases.size());
  Vector df(future ? cases.size() : 0);
  for (Index m = 0; m < count; ++m) {
    mixture.add(each[m].means, each[m].variances, 1, members.weights[m]);
    for (Index i = 0; i < length(df); ++i) df[i] += members.weights[m] / each[m].df[i];
  }
  for (double& inverse : df) inverse = 1 / inverse;
  return {std::move(mixture.means), std::move(mixture.variances), std::move(df),
          future ? unknown_variances(kind, data.regressors(), sight) : Vector()};
}

const Matrix& earlier_coefficients(const View& view, const Sight& sight) {
  if (sight.earlier) return *sight.earlier;
  const std::optional<Member>& leader = sight.family.leader;
  if (!leader) throw Error("argument", "A backtest needs the leading model of each family.");
  const Remembered data(sight, sight.family.scale, sight.first_needed(view), {});
  const Cases& cases = sight.question.cases;
  Matrix estimates;
  backtest(Spec(leader->factors), leader->coefs, data.regressors().with(data.values, leader->constant),
           counted_from({cases.origins, Indices(cases.size(), 1)}, data.first), sight.monitor, &estimates);
  Indices columns(data.regressors().columns());
  for (Index j = 0; j < length(columns); ++j) columns[j] = estimates.cols() - length(columns) + j;
  estimates.keep_columns(columns);
  return sight.earlier.emplace(std::move(estimates));
}

}  // namespace bj
