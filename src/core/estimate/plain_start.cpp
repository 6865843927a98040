#include "plain_start.h"

#include <cmath>

namespace bj {
namespace {

Fit plain_fit(const Spec& spec, const Data& data, FitOptions options, Monitor& monitor) {
  const Index count = spec.coefficients + data.terms();
  require(length(options.fixed) > count, "argument", "`fixed` does not match the coefficients.");
  options.fixed.resize(count);
  return fit(spec, data, options, monitor);
}

}  // namespace

PlainStart::PlainStart(const Spec& orders, const Data& data, const FitOptions& options, Monitor& monitor)
    : spec(orders),
      fixed(options.fixed),
      plain(plain_fit(spec, data, options, monitor)),
      design(spec, data, Span(fixed).slice(spec.coefficients, data.terms()), options.route, monitor),
      problem{spec, design, monitor, Span(fixed).slice(0, spec.coefficients).copy()},
      coordinates(problem),
      observed(data.observed()),
      free(fixed.size()),
      blends(design.regressors(), data.terms()) {
  fixed_further.assign(fixed.begin() + length(plain.estimate.coefs), fixed.end());
  require(design.unit > 0, "data",
          "The series is constant or follows its regression exactly, so it has no noise to model. Check the "
          "data.");
  require(design.observations > plain.free + count_free(fixed_further), "data",
          "There are too few observations for so many coefficients. Use more data or a smaller model.");
  unit = checked_sigma(kNaN, take_filtered(spec, data, plain, monitor));
  require(unit > 0, "data", "The ARIMA part fits exactly, so there is no noise to model. Check the data.");
  for (Index j = 0; j < length(fixed); ++j) free[j] = std::isnan(fixed[j]);
  for (Index i = 0; i < regressors(); ++i) {
    for (Index j = 0; j < regressors(); ++j) blends(i, design.kept[j]) = design.to_data_units(j, i);
  }
  table = scaled(noise_table(data, spec.regression(plain.estimate.coefs), observed, blends), 1 / unit);
}

bool PlainStart::to_arma(const Vector& point, Vector& arma) {
  return coordinates.to_coefs(point, arma) &&
         std::all_of(arma.begin(), arma.end(), [](double value) { return std::isfinite(value); }) &&
         amplification(spec, arma) < kLargestAmplification / 10;
}

Vector PlainStart::coefs(Vector arma, Span moves, Span further) const {
  const Span regression = spec.regression(plain.estimate.coefs);
  arma.insert(arma.end(), regression.begin(), regression.end());
  for (Index i = 0; i < regressors(); ++i)
    add_multiple(&arma[spec.coefficients], moves[i], Span(blends.row(i), blends.cols()));
  arma.insert(arma.end(), further.begin(), further.end());
  return arma;
}

double PlainStart::make_invertible(Vector& point) {
  const Vector arma = coordinates.coefs(point);
  Vector twin = arma;
  const double growth = bj::make_invertible(spec, twin);
  for (Index j = 0; j < spec.coefficients; ++j) {
    if (!free[j] && twin[j] != arma[j]) return 1;
  }
  if (growth != 1) std::copy_n(coordinates.to_point(twin).begin(), coordinates.size(), point.begin());
  return growth;
}

Fit PlainStart::finish(const std::vector<Minimum>& minima,
                       const std::function<Vector(const Vector&)>& coefs_at, Matrix covariance) const {
  Fit result{{}, plain.status, plain.free + count_free(fixed_further)};
  result.estimate.coefs = coefs_at(minima[0].point);
  result.estimate.covariance = std::move(covariance);
  result.estimate.converged = minima[0].converged;
  for (const Minimum& minimum : minima) {
    Vector searched = coefs_at(minimum.point);
    searched.erase(searched.begin() + spec.coefficients, searched.end() - length(fixed_further));
    result.estimate.maxima.push_back({searched, -minimum.value - real(design.observations) * std::log(unit)});
  }
  return result;
}

}  // namespace bj
