#include "lambda.h"

#include <array>

#include "../base/statistics.h"
#include "../model/box_cox.h"
#include "../model/cycles.h"

namespace bj {
namespace {

// The maximum of a smooth function with one peak, to within `tolerance`. Each step goes to the top of the
// parabola through the three best points, or by the golden section where that is not closing in (Brent 1973).
template <class Function>
double peak_between(double low, double high, double tolerance, const Function& height) {
  struct Point {
    double at, height;
  };
  const double golden = (3 - std::sqrt(5.0)) / 2, start = low + golden * (high - low);
  std::vector<Point> best{{start, height(start)}};
  std::array<double, 2> last_steps{high - low, high - low};
  while (std::max(best[0].at - low, high - best[0].at) > tolerance) {
    const double top = best[0].at, wider = high - top > top - low ? high - top : low - top;
    double step = kNaN;
    if (length(best) > 2) {
      const auto slope_to = [&](const Point& other) {
        return (other.height - best[0].height) / (other.at - top);
      };
      const double bend = (slope_to(best[1]) - slope_to(best[2])) / (best[1].at - best[2].at);
      if (bend < 0) step = (best[1].at - top - slope_to(best[1]) / bend) / 2;
    }
    if (!(top + step > low && top + step < high && std::abs(step) < last_steps[1] / 2)) step = golden * wider;
    if (std::abs(step) < tolerance / 2) step = std::copysign(tolerance / 2, wider);
    last_steps = {std::abs(step), last_steps[0]};
    const Point tried{top + step, height(top + step)};
    if (tried.height > best[0].height) {
      (step > 0 ? low : high) = top;
    } else {
      (step > 0 ? high : low) = tried.at;
    }
    best.insert(
        std::find_if(best.begin(), best.end(), [&](const Point& one) { return one.height < tried.height; }),
        tried);
  }
  return best[0].at;
}

}  // namespace

double loglik_of_data(const Fitted& fit, Span series, double lambda) {
  double logs = 0;
  for (const Index t : present_times(fit.residuals)) logs += std::log(series[t]);
  return fit.loglik + (lambda - 1) * logs;
}

double likeliest_lambda(Span series, const Regressors& regressors, const Factors& factors, Constant constant,
                        FitOptions options, LambdaRange range, Monitor& monitor) {
  const Index arma = Spec(factors).coefficients;
  const auto is_free = [&](Index j) { return j >= length(options.fixed) || std::isnan(options.fixed[j]); };
  const bool level_free = count_differences(factors) > 0 || (constant == Constant::kMean && is_free(arma));
  bool unit_free = level_free;
  for (Index j = arma; j < length(options.fixed); ++j) unit_free = unit_free && is_free(j);
  Vector values = series.copy();
  if (unit_free) {  // values near 1 overflow under no power
    const double unit = std::exp(mean_of(transformed(values, BoxCox{0})));
    for (double& value : values) value /= unit;
  }
  options.search.starts = 1;
  const auto fit_at = [&](double lambda) {
    return fit_model(transformed(values, scale_for(values, lambda, level_free)), regressors, factors,
                     constant, options, monitor);
  };
  if (fit_at(1).is_exact()) return 1;
  const auto profile = [&](double lambda) {
    const std::optional<Fitted> fit =
        attempt([&] { return fit_at(lambda); });  // its variance may be out of range
    return fit ? std::min(loglik_of_data(*fit, values, lambda), 1e300) : -1e300;
  };
  return std::round(100 * peak_between(range.lowest, range.highest, 1e-3, profile)) / 100 + 0.0;
}

double pilot_lambda(Span series, const Regressors& regressors, double period, const FitOptions& options,
                    LambdaRange range, const Tuning& tuning, Monitor& monitor) {
  Index terms = regressors.columns();
  for (const Response& response : regressors.responses) terms += response.omegas() + response.deltas();
  const double count = real(count_present(series)), whole = real(nearest_whole(period));
  if (count < tuning.fewest_for_lambda + real(std::max<Index>(1, terms))) return 1;
  const bool seasonal =
      whole >= 2 && whole <= tuning.airline_period && count >= tuning.airline_cycles * whole;
  const Factors factors = seasonal ? airline_factors(nearest_whole(period)) : Factors{{1, 1, 1, 1}};
  return likeliest_lambda(series, regressors, factors, constant_for(factors, true), options, range, monitor);
}

}  // namespace bj
