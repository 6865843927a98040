#include "transfer.h"

#include <cmath>
#include <random>

#include "transfer/transfer_fit.h"

namespace {

using bj::Index;
using bj::Vector;

class Draws {
 public:
  explicit Draws(unsigned seed) : engine_(seed) {}
  Index below(Index count) { return static_cast<Index>(engine_() % static_cast<unsigned>(count)); }
  bool one_in(Index count) { return below(count) == 0; }
  double normal() { return std::normal_distribution<double>()(engine_); }

 private:
  std::mt19937 engine_;
};

void expect(bool holds, const char* what) {
  if (!holds) throw std::logic_error(what);
}

bool all_finite(bj::Span values) {
  return std::all_of(values.begin(), values.end(), [](double value) { return std::isfinite(value); });
}

Vector random_values(Draws& draws, Index size) {
  const Index kind = draws.below(10);
  const Index event = draws.below(size + 2);
  const double scale = draws.one_in(8) ? (draws.one_in(2) ? 1e-60 : 1e60) : 1;
  Vector values(size);
  double walk = 0;
  for (Index t = 0; t < size; ++t) {
    const double noise = draws.normal();
    walk += noise;
    const double pulse = t == event ? 1 : 0;
    const double step = t >= event ? 1 : 0;
    const double kinds[] = {0, 3, bj::real(t), pulse, step, walk, 1e9 + noise, noise, noise, noise + walk};
    values[t] = scale * kinds[kind];
  }
  if (draws.one_in(6)) std::fill_n(values.begin(), draws.below(size / 2 + 1), bj::kNaN);
  if (draws.one_in(6)) std::fill_n(values.rbegin(), draws.below(size / 2 + 1), bj::kNaN);
  if (draws.one_in(40)) values[draws.below(size)] = bj::kNaN;
  return values;
}

void add_response(Draws& draws, const Vector& input, Vector& y) {
  const double delta = draws.one_in(4) ? 1 : std::tanh(draws.normal());
  double response = 0;
  for (Index t = 0; t < bj::length(y); ++t) {
    response = delta * response + (std::isnan(input[t]) ? 0 : input[t]);
    y[t] += response;
  }
}

bj::FitOptions random_options(Draws& draws, Index coefficients, Index started) {
  bj::FitOptions options;
  options.method = static_cast<bj::Method>(draws.below(draws.one_in(10) ? 8 : 2));
  options.fixed.resize(coefficients);
  const Index rarity = draws.one_in(10) ? 1 : 10;
  for (double& value : options.fixed) value = draws.one_in(rarity) ? draws.normal() / 2 : bj::kNaN;
  options.search.starts = draws.below(4);
  if (draws.one_in(4))
    options.search.given.emplace_back(started, draws.one_in(4) ? bj::kNaN : draws.normal());
  options.route = static_cast<bj::GapRoute>(draws.below(3));
  options.portable = draws.one_in(2);
  return options;
}

void check_fit(const bj::TransferFit& fit, const bj::FitOptions& options) {
  const bj::Estimate& estimate = fit.estimate;
  expect(estimate.coefs.size() == options.fixed.size(), "a transfer fit has the wrong length");
  expect(all_finite(estimate.coefs), "a transfer coefficient is not finite");
  for (Index j = 0; j < bj::length(estimate.coefs); ++j) {
    if (std::isnan(options.fixed[j])) continue;
    expect(estimate.coefs[j] == options.fixed[j], "a fixed transfer coefficient moved");
    expect(estimate.covariance(j, j) == 0, "a fixed transfer coefficient has a variance");
  }
  for (Index j = 0; j < bj::length(estimate.coefs); ++j) {
    expect(!(estimate.covariance(j, j) < 0), "a transfer variance is negative");
  }
}

void use_responses(const std::vector<bj::Response>& responses, const bj::TransferFit& fit, Index first,
                   bj::Monitor& monitor) {
  for (Index i = 0; i < bj::length(responses); ++i) {
    const bj::Response& response = responses[i];
    const bj::Span coefs = bj::Span(fit.estimate.coefs).slice(first, response.omegas() + response.deltas());
    first += coefs.size();
    try {
      const bj::Linearised terms = response.linearise(coefs, fit.transients[i], monitor);
      expect(all_finite(terms.offset), "a response is not finite");
      bj::filter_from_rest(terms.columns, i, coefs.slice(0, response.omegas()),
                           coefs.slice(response.omegas(), response.deltas()), monitor);
    } catch (const bj::Error&) {
      expect(false, "a fitted response is refused");
    }
  }
}

void run_case(Draws& draws) {
  const Index size = 1 + draws.below(draws.one_in(5) ? 12 : 120);
  Vector y = random_values(draws, size);
  const Vector xreg = draws.one_in(3) ? random_values(draws, size) : Vector();
  const bj::Factor ordinary{1, draws.below(3), draws.below(2), draws.below(2)};
  const bj::Factor seasonal{2 + draws.below(6), draws.below(2), draws.below(2), draws.below(2)};
  const bj::Spec spec({ordinary, draws.one_in(3) ? seasonal : bj::Factor{1, 0, 0, 0}});
  std::vector<Vector> inputs(draws.one_in(20) ? 0 : 1 + draws.below(2));
  std::vector<bj::Response> responses;
  Index omegas = 0;
  Index deltas = 0;
  for (Vector& input : inputs) {
    input = random_values(draws, size + draws.below(4));
    if (draws.one_in(2)) add_response(draws, input, y);
    const Index delay = draws.below(draws.one_in(20) ? 200 : 4);
    const Index numerator = draws.below(3);
    const Index denominator = draws.below(draws.one_in(4) ? 4 : 2);
    responses.emplace_back(input, delay, numerator, denominator, draws.one_in(2));
    omegas += numerator + 1;
    deltas += denominator;
  }
  for (Index gaps = draws.one_in(3) ? draws.below(8) : 0; gaps > 0; --gaps) y[draws.below(size)] = bj::kNaN;
  const bj::Data data(y, xreg, xreg.empty() ? 0 : 1, static_cast<bj::Constant>(draws.below(3)));
  const Index first = spec.coefficients + data.terms();
  const bj::FitOptions options = random_options(draws, first + omegas + deltas, spec.coefficients + deltas);
  bj::Monitor monitor(nullptr, 2);
  const bj::TransferFit fit = bj::fit_transfer(spec, data, responses, options, monitor);
  check_fit(fit, options);
  use_responses(responses, fit, first, monitor);
}

}  // namespace

void try_transfer(unsigned seed) {
  Draws draws(seed);
  try {
    run_case(draws);
  } catch (const bj::Error&) {
    return;
  }
}
