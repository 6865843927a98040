// Automatic modelling in one call, which runs at once or on the threads of a batch.
#include <map>

#include "core/average/fit_average.h"
#include "core/base/statistics.h"
#include "core/batch/workers.h"
#include "r_drivers.h"
#include "r_select.h"
#include "r_sharing.h"
#include "r_views.h"

using bj::Index;
using bridge::each;
using bridge::field;
using bridge::Result;

namespace {

// It touches nothing of R's, so any thread can run it.
using Work = std::function<Result(bj::Monitor&)>;

// The single model is left for R to fit as any other: from the `start` of the `best` candidate, or else as
// the last resort, which may have a fixed `mean`.
Result chosen_model(const bj::Selection& selection) {
  const bj::Comparison& comparison = selection.orders.comparisons[selection.orders.preferred];
  const bool found = comparison.best >= 0;
  const bj::Candidate model = found ? comparison.candidates[comparison.best] : bj::last_resort(selection);
  Result result = Result::record()
                      .add("orders", bridge::shown_orders(model.factors))
                      .add("constant", model.constant != bj::Constant::kNone);
  if (!found) return std::move(result).add("mean", model.start);
  return std::move(result)
      .add("best", bridge::position(comparison.best))
      .add("start",
           bj::start_with_deltas(model.factors, comparison.fits[comparison.best].coefs, selection.compared));
}

Result select_one(const bj::AverageInput& input, const bj::Tuning& tuning, bj::Monitor& monitor) {
  bj::Selection selection(input.values, 0, input.given, input.calendar, input.options, tuning, monitor);
  bj::select_models(selection);
  const std::vector<const bj::Comparison*> all =
      each(selection.orders.comparisons, [](const bj::Comparison& one) { return &one; });
  bj::Vector shares(all.size());
  shares[selection.orders.preferred] = 1;
  return Result::record()
      .add("found", Result::List{bridge::findings_result(selection)})
      .add("evidence", bridge::evidence_result(selection, shares, all))
      .add("candidates", bridge::candidates_result({all[selection.orders.preferred]}))
      .add("model", chosen_model(selection));
}

// The `evidence` and the `candidates` of the first ARIMA models, and the `share` and the `lead` of their
// logs.
Result record_of(const bj::Context& context) {
  const std::vector<bj::Weighed>& scales = context.averaged.scales;
  std::vector<const bj::Comparison*> all;
  bj::Vector weights, lambdas;
  for (const bj::Weighed& weighed : scales) {
    for (const bj::Comparison& comparison : weighed.comparisons) all.push_back(&comparison);
    for (const bj::Vector& some : weighed.weights) weights.insert(weights.end(), some.begin(), some.end());
    lambdas.resize(weights.size(), weighed.members.scale.value_or(bj::BoxCox{bj::kNaN}).lambda);
  }
  return Result::record()
      .add("evidence", bridge::evidence_result(context.selection, scales[0].difference_shares, all))
      .add("candidates",
           bridge::candidates_result(all).add("weight", std::move(weights)).add("lambda", std::move(lambdas)))
      .add("share", bj::length(scales) > 1 ? scales[1].share : bj::kNaN)
      .add("lead", context.averaged.lead_of_logs);
}

// The columns of the table that an average keeps as its `backtest`, but for the first.
Result backtest_of(const bj::FittedAverage& fitted) {
  const std::vector<bj::Score>& scores = fitted.tested.scores;
  const auto weights = [&](double (*figure)(bj::Span)) {
    bj::Vector column =
        each(fitted.average.views, [&](const bj::View& view) { return figure(view.weights); });
    column.push_back(bj::kNaN);
    return column;
  };
  return Result::record()
      .add("weight", weights(bj::mean_of))
      .add("forecasts",
           each(scores, [](const bj::Score& score) { return static_cast<int>(score.forecasts); }))
      .add("MAE", each(scores, [](const bj::Score& score) { return score.mean_error; }))
      .add("relative_loss", each(scores, [](const bj::Score& score) { return score.relative_loss; }))
      .add("near", weights([](bj::Span all) { return all[0]; }))
      .add("far", weights([](bj::Span all) { return all[all.size() - 1]; }));
}

Result family_of(const bj::Family& family) {
  Result::List members;
  if (family.leader) members.push_back(bridge::member_result(*family.leader, family.scale));
  return Result::record()
      .add("members", std::move(members))
      .add("weights", 1.0)
      .add("regression", family.regression ? bridge::regression_result(*family.regression) : Result());
}

Result average_one(const bj::AverageInput& input, const bj::Tuning& tuning, bj::Monitor& monitor) {
  static constexpr const char* kRoles[] = {"", "as_given", "without", "with"};
  const bj::FittedAverage fitted = bj::fit_average(input, tuning, monitor);
  if (input.borrowed.on_trial)
    return bridge::trial_result({fitted.slots, fitted.priors, fitted.tested.overall});
  const bj::Average& average = fitted.average;
  Result::List views, families;
  for (Index v = 0; v < bj::length(average.views); ++v) {
    const bj::View& view = average.views[v];
    views.push_back(
        bridge::view_result(view, fitted.tested.kept[v] != 0 || v < 2));  // those two explain the average
    if (const bj::FamilyRole role = fitted.roles[view.family]; role != bj::FamilyRole::kOnly)
      views.back().add("role", kRoles[static_cast<int>(role)]);
  }
  for (Index f = 1; f < bj::length(average.families); ++f) families.push_back(family_of(average.families[f]));
  return record_of(fitted.contexts[0])
      .add("found",
           each(fitted.contexts,
                [](const bj::Context& context) { return bridge::findings_result(context.selection); }))
      .add("views", std::move(views))
      .add("families", std::move(families))
      .add("kept", fitted.tested.kept)
      .add("priors", fitted.priors)
      .add("leads", average.tested_leads)
      .add("backtest", backtest_of(fitted))
      .add("gain", fitted.tested.gain)
      .add("left_out", fitted.left_out);
}

bj::AverageInput input_of(SEXP problem) {
  bj::AverageInput input{};
  input.values = bridge::span(field(problem, "values")).copy();
  const Index rows = bj::length(input.values);
  bj::require(bj::count_present(input.values) > 0, "data", "The series has no value.");
  input.options = bridge::automatic_options(problem);
  input.calendar = bridge::calendar(problem, rows);
  input.given = bridge::given(field(problem, "given"), rows);
  if (!input.options.averaging) return input;
  input.zeros = bridge::zeros(field(problem, "zeros"));
  input.support = bridge::support(field(problem, "support"));
  input.options.logs = input.support != bj::Support::kCounts;
  input.drivers = bridge::matrix(field(problem, "drivers"));
  input.borrowed = bridge::borrowed(field(problem, "borrowed"), input.drivers.cols());
  if (Rf_isNull(field(problem, "drivers"))) return input;
  input.past = bridge::flags(field(problem, "past"));
  input.driver_columns = bridge::positions_or_none(field(problem, "driver_columns"));
  input.bare = bridge::given(field(problem, "bare"), rows);
  return input;
}

// Where a response cannot be estimated, the result has only the status of its terms as `unseen`.
Work work_on(SEXP problem) {
  return [input = input_of(problem),
          tuning = bridge::tuning(field(problem, "tuning"))](bj::Monitor& monitor) -> Result {
    try {
      return input.options.averaging ? average_one(input, tuning, monitor)
                                     : select_one(input, tuning, monitor);
    } catch (const bj::UnseenResponse& error) {
      return Result::record().add(
          "unseen", each(error.status, [](bj::TermStatus one) { return static_cast<int>(one); }));
    }
  };
}

// The threads of a batch, and the work that R has not collected yet, by its ticket.
struct Crew {
  struct Started {
    std::shared_ptr<Result> result;
    std::shared_ptr<bj::Workers::Task> task;
  };

  explicit Crew(int threads) : workers(threads) { ++bridge::crews_at_work; }
  ~Crew() { --bridge::crews_at_work; }
  Crew(const Crew&) = delete;
  Crew& operator=(const Crew&) = delete;

  std::map<double, Started> started;
  double tickets = 0;
  bj::Workers workers;
};

Crew& crew_at(SEXP pointer) {
  void* address = TYPEOF(pointer) == EXTPTRSXP ? R_ExternalPtrAddr(pointer) : nullptr;
  if (address == nullptr) throw bj::Error("argument", "The threads of this batch have ended.");
  return *static_cast<Crew*>(address);
}

void dismiss(SEXP pointer) {
  delete static_cast<Crew*>(R_ExternalPtrAddr(pointer));
  R_ClearExternalPtr(pointer);
}

}  // namespace

// `problem` is what `automatic_problem()` in R/select-problem.R makes.
// [[Rcpp::export(rng = false)]]
SEXP cpp_automatic(SEXP problem) {
  return bridge::run([&](bj::Monitor& monitor) { return work_on(problem)(monitor); });
}

// How many threads a computation may use.
// [[Rcpp::export(rng = false)]]
SEXP cpp_thread_count() {
  return bridge::run([&](bj::Monitor& monitor) { return monitor.threads(); });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_new_crew(int threads) {
  SEXP pointer = PROTECT(R_MakeExternalPtr(nullptr, R_NilValue, R_NilValue));
  R_RegisterCFinalizerEx(pointer, dismiss, TRUE);
  R_SetExternalPtrAddr(pointer, new Crew(threads));
  UNPROTECT(1);
  return pointer;
}

// [[Rcpp::export(rng = false)]]
void cpp_dismiss_crew(SEXP crew) {
  if (TYPEOF(crew) == EXTPTRSXP) dismiss(crew);
}

// As cpp_automatic(), but it returns a ticket at once.
// [[Rcpp::export(rng = false)]]
SEXP cpp_start_automatic(SEXP crew, SEXP problem) {
  return bridge::run([&](bj::Monitor&) {
    Crew& own = crew_at(crew);
    const auto result = std::make_shared<Result>();
    own.started[++own.tickets] = {
        result, own.workers.start(
                    [result, work = work_on(problem)](bj::Monitor& monitor) { *result = work(monitor); })};
    return own.tickets;
  });
}

// [[Rcpp::export(rng = false)]]
SEXP cpp_collect(SEXP crew, double ticket) {
  return bridge::run([&](bj::Monitor& monitor) {
    Crew& own = crew_at(crew);
    const auto entry = own.started.extract(ticket);
    bj::require(!entry.empty(), "argument", "No work has this ticket.");
    own.workers.finish(*entry.mapped().task, monitor);
    return std::move(*entry.mapped().result);
  });
}
