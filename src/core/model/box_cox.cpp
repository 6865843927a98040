#include "box_cox.h"

#include "../base/statistics.h"

namespace bj {
namespace {

// Below this resolution, four of the digits would go on the level.
constexpr double kLeastResolution = 1e-4;

}  // namespace

double resolution(Span values, double lambda) {
  const Range range(values);
  if (!(range.low > 0 && range.high > range.low)) return kNaN;
  const double low = BoxCox{lambda}(range.low), high = BoxCox{lambda}(range.high);
  return (high - low) / std::max(std::abs(low), std::abs(high));
}

Scale scale_for(Span values, std::optional<double> lambda, bool level_free) {
  if (!lambda) return {};
  return BoxCox{*lambda,
                level_free && resolution(values, *lambda) < kLeastResolution ? Range(values).high : 1};
}

Vector transformed(Span values, const Scale& scale) {
  Vector result = values.copy();
  if (!scale) return result;
  for (double& value : result) {
    if (std::isnan(value)) continue;
    value = (*scale)(value);
    require(std::isfinite(value), "data", "`lambda` makes `x` overflow. Use one nearer to 0.");
  }
  return result;
}

}  // namespace bj
