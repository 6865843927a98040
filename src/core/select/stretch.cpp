#include "stretch.h"

#include "../base/statistics.h"

namespace bj {

Stretch::Stretch(const Selection& source, double most) : selection(source) {
  Index first = source.first;
  if (real(source.count) > most)
    first += present_times(source.series())[source.count - static_cast<Index>(most)];
  const Span part = source.whole.slice(first, source.whole.size() - first);
  values = transformed(part, scale_for(part, source.lambda, true));
  regressors = source.regressors.part(first, source.left_out());
  regressors.responses.clear();
}

Factors noise_factors(Index period) {
  return period > 1 ? Factors{{1, 2, 0, 1}, {period, 0, 1, 1}} : Factors{{1, 1, 1, 1}};
}

std::optional<Fitted> noise_pilot(const Selection& selection, Span values, const Regressors& beside) {
  const bool few =
      selection.periods.empty() && real(selection.count) < selection.tuning->fewest_for_mixed_pilot;
  const Factors factors = few ? Factors{{1, 1, 0, 0}} : noise_factors(selection.first_period());
  const Vector noise = least_squares_residuals(values, beside, true);
  return attempt([&] {
    return fit_model(noise, {}, factors, constant_for(factors), selection.pilot_options(),
                     *selection.monitor);
  });
}

Vector Stretch::pilot_scores() const {
  const std::optional<Fitted> pilot = noise_pilot(selection, values, regressors);
  return pilot && !pilot->is_exact() ? normal_scores(pilot->residuals) : Vector();
}

Stretch recent_stretch(const Selection& selection, double period) {
  const Tuning& tuning = *selection.tuning;
  return Stretch(selection,
                 std::ceil(std::max(tuning.harmonic_test_values, tuning.harmonic_test_cycles * period)));
}

}  // namespace bj
