#include "r_views.h"

#include "r_member.h"

using bj::Index;

namespace bridge {
namespace {

bj::ArimaView arima_view(SEXP view) {
  const std::vector<SEXP> members = items(field(view, "members"));
  bj::require(!members.empty() && Rf_xlength(field(view, "weights")) == bj::length(members), "argument",
              "Each member needs its weight.");
  return {bj::ArimaView::Purpose::kChosen,
          {scale(field(members[0], "scale")), each(members, member), span(field(view, "weights")).copy()},
          positions(field(view, "left_out")),
          span(field(view, "further")).copy()};
}

bj::Lookback lookback(SEXP view) {
  return {number(view, "period"), count_of(view, "step"), count_of(view, "count")};
}

Result lookback_result(const char* kind, const bj::Lookback& lookback) {
  return Result::record(16)
      .add("kind", kind)
      .add("period", lookback.period)
      .add("step", static_cast<int>(lookback.step))
      .add("count", static_cast<int>(lookback.count));
}

decltype(bj::View::kind) kind_of(SEXP view) {
  switch (choice<int>(text(field(view, "kind")), {"arima", "latest", "lags", "pattern", "stopped"})) {
    case 0:
      return arima_view(view);
    case 1:
      return bj::LatestView{lookback(view), span(field(view, "coef")).copy()};
    case 2:
      return bj::LagsView{lag_model(field(view, "model")), span(field(view, "coef")).copy()};
    case 3:
      return bj::PatternView{span(field(view, "indices")).copy(), signed_count(number(view, "shift")),
                             lookback(view), number(view, "rate"), span(field(view, "coef")).copy()};
    default:
      return bj::StoppedView{number(view, "mean"), number(view, "variance")};
  }
}

Result kind_result(const bj::ArimaView& kind, bool members) {
  static constexpr const char* kPurposes[] = {"chosen", "year_before", "outliers_kept", "common"};
  Result result =
      Result::record(16).add("kind", "arima").add("purpose", kPurposes[static_cast<int>(kind.purpose)]);
  if (!members) return result;
  return std::move(result)
      .add("members", each(kind.members.models,
                           [&](const bj::Member& one) { return member_result(one, kind.members.scale); }))
      .add("weights", kind.members.weights)
      .add("left_out", each(kind.left_out, position));
}

Result kind_result(const bj::LatestView& kind, bool /*members*/) {
  return lookback_result("latest", kind.lookback).add("coef", kind.coefs);
}

Result kind_result(const bj::PatternView& kind, bool /*members*/) {
  return lookback_result("pattern", kind.lookback)
      .add("indices", kind.indices)
      .add("shift", bj::real(kind.shift))
      .add("rate", kind.rate)
      .add("coef", kind.coefs);
}

Result kind_result(const bj::LagsView& kind, bool /*members*/) {
  return Result::record().add("kind", "lags").add("model", lags_result(kind.model)).add("coef", kind.coefs);
}

Result kind_result(const bj::StoppedView& kind, bool /*members*/) {
  return Result::record().add("kind", "stopped").add("mean", kind.mean).add("variance", kind.variance);
}

}  // namespace

bj::View view(SEXP view) {
  SEXP learnt = field(view, "spread");
  bj::require(number(view, "memory") >= 1, "model", "A view is damaged. Fit the model again.");
  return {kind_of(view),
          scale(field(view, "scale")),
          number(view, "memory"),
          span(field(view, "weight")).copy(),
          number(view, "df"),
          Rf_isNull(field(view, "family")) ? 0 : count_of(view, "family"),
          Rf_isNull(learnt) ? bj::Spread() : spread(learnt)};
}

Result view_result(const bj::View& view, bool members) {
  Result result = std::visit([&](const auto& kind) { return kind_result(kind, members); }, view.kind);
  result.add("scale", scale_result(view.scale))
      .add("weight", view.weights)
      .add("memory", view.memory)
      .add("df", view.df);
  if (view.family > 0) result.add("family", static_cast<int>(view.family));
  return std::move(result).add("spread", spread_result(view.spread));
}

bj::LagModel lag_model(SEXP model) {
  return {
      {count_of(model, "day"), count_of(model, "week"), count_of(model, "shift"), count_of(model, "history")},
      number(model, "centre"),
      number(model, "unit"),
      number(model, "penalty"),
      matrix(field(model, "coefs")),
      span(field(model, "variances")).copy()};
}

Result lags_result(const bj::LagModel& model) {
  return Result::record()
      .add("day", static_cast<int>(model.cycles.day))
      .add("week", static_cast<int>(model.cycles.week))
      .add("shift", static_cast<int>(model.cycles.shift))
      .add("history", static_cast<int>(model.cycles.history))
      .add("centre", model.centre)
      .add("unit", model.unit)
      .add("penalty", model.penalty)
      .add("coefs", model.coefs)
      .add("variances", model.variances);
}

bj::Spread spread(SEXP spread) {
  return {number(spread, "overall"),           number(spread, "slope"),     number(spread, "level"),
          span(field(spread, "shape")).copy(), number(spread, "half_life"), number(spread, "largest_error"),
          number(spread, "overall_worth"),     number(spread, "log_reach"), number(spread, "growth_share")};
}

Result spread_result(const bj::Spread& spread) {
  return Result::record()
      .add("overall", spread.overall)
      .add("slope", spread.slope)
      .add("level", spread.level)
      .add("shape", spread.shape)
      .add("half_life", spread.half_life)
      .add("largest_error", spread.largest_error)
      .add("overall_worth", spread.overall_worth)
      .add("log_reach", spread.log_reach)
      .add("growth_share", spread.growth_share);
}

bj::Zeros zeros(SEXP zeros) {
  if (Rf_isNull(zeros)) return {};
  const bj::Mask closed = flags(field(zeros, "closed"));
  const Index size = bj::length(closed);
  const bj::Indices launch = positions(field(zeros, "launch"), size),
                    exit = positions(field(zeros, "exit"), size);
  const bool closes = std::count(closed.begin(), closed.end(), 1) > 0;
  return {launch.empty() ? 0 : launch[0],        exit.empty() ? std::nullopt : std::optional(exit[0]),
          closes ? closed : bj::Mask(),          count_of(zeros, "open_in_cycle"),
          positions(field(zeros, "shut"), size), count_of(zeros, "shut_period")};
}

const std::initializer_list<const char*> kSupportNames{"reals", "amounts", "counts"};

bj::Support support(SEXP name) { return choice<bj::Support>(text(name), kSupportNames); }

const char* support_name(bj::Support support) { return kSupportNames.begin()[static_cast<Index>(support)]; }

bj::Views pool_views(SEXP pool) {
  bj::Views views{{}, support(field(pool, "support"))};
  const std::vector<SEXP> parts = items(field(pool, "parts"));
  bj::require(!parts.empty(), "argument", "A pool needs at least one view.");
  for (SEXP part : parts) {
    const auto figures = [&](const char* name) {
      const bj::Span values = span(field(part, name));
      bj::require(values.size() == Rf_xlength(field(parts[0], "mean")), "argument",
                  "Each view needs its figures for each case.");
      return values;
    };
    views.forecasts.push_back({figures("mean"), figures("deviation"), figures("df"),
                               span(field(part, "shape")), figures("fade"), flag(part, "logs"),
                               number(part, "log_reach")});
  }
  return views;
}

}  // namespace bridge
