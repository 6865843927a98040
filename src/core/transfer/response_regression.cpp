#include "response_regression.h"

#include <cmath>
#include <numeric>
#include <utility>

#include "../model/polynomial.h"

namespace bj {
namespace {

// A transient that has shrunk to this share when the series starts is taken to be over.
constexpr double kFaded = 1e-4;

Indices between(Index begin, Index end) {
  Indices terms(end - begin);
  std::iota(terms.begin(), terms.end(), begin);
  return terms;
}

// Writes `count` columns at the series' `rows`. write(rows, out) gives them at the input's first times.
template <class Write>
void write_observed(const Response& source, Index count, Index rows, double* out, const Write& write) {
  const Indices& times = source.observed_times();
  if (times.empty()) return write(rows, out);
  Vector all(count * source.size());
  write(source.size(), all.data());
  for (Index j = 0; j < count; ++j) {
    for (Index t = 0; t < rows; ++t) out[j * rows + t] = all[j * source.size() + times[t]];
  }
}

}  // namespace

ResponseRegression::ResponseRegression(const Spec& spec, const Data& data,
                                       const std::vector<Response>& responses, Vector fixed,
                                       const Deltas& deltas)
    : responses_(responses),
      constant_(data.constant()),
      constants_(constant_ == Constant::kNone ? 0 : 1),
      y_(data.size()),
      fixed_(std::move(fixed)),
      deltas_(deltas),
      omega_offsets_{data.terms()},
      centred_(spec.start_up() > 0 || (constant_ == Constant::kMean && std::isnan(fixed_[0]))) {
  for (Index t = 0; t < data.size(); ++t) y_[t] = data.y(t);
  for (Index j = constants_; j < data.terms(); ++j) {
    for (Index t = 0; t < data.size(); ++t) columns_.push_back(data.term(t, j));
  }
  for (const Response& response : responses) {
    const Indices& times = response.observed_times();
    require((times.empty() ? response.size() : length(times)) >= data.size(), "regressor",
            "An input has fewer values than the series.");
    omega_offsets_.push_back(omega_offsets_.back() + response.omegas());
    transients_.push_back(response.transients());
  }
  lay_out();
}

void ResponseRegression::lay_out() {
  transient_offsets_ = {omega_offsets_.back()};
  for (const Index count : transients_) transient_offsets_.push_back(transient_offsets_.back() + count);
  fixed_.resize(transient_offsets_.back(), kNaN);
  columns_.resize((length(fixed_) - constants_) * length(y_));
  for (Index i = 0; i < length(responses_); ++i) write(i);
}

double* ResponseRegression::column(Index term) { return columns_.data() + (term - constants_) * length(y_); }

void ResponseRegression::write(Index response) {
  const Response& source = responses_[response];
  const Vector& deltas = deltas_[response];
  const double base = centred_ ? 0 : source.steady_state(deltas);
  write_observed(source, source.omegas(), length(y_), column(omega_offsets_[response]),
                 [&](Index rows, double* out) { source.write_omega_columns(deltas, base, rows, out); });
  const Index count = transients_[response];
  write_observed(source, count, length(y_), column(transient_offsets_[response]),
                 [&](Index rows, double* out) { source.write_transient_columns(deltas, count, rows, out); });
}

void ResponseRegression::set(Index response, Span deltas) {
  if (std::equal(deltas.begin(), deltas.end(), deltas_[response].begin())) return;
  deltas_[response] = deltas.copy();
  write(response);
}

void ResponseRegression::set(const Deltas& deltas) {
  for (Index i = 0; i < length(deltas); ++i) set(i, deltas[i]);
}

bool ResponseRegression::drop_faded_transients() {
  const Index begin = Extent(data().observed()).begin;
  const Indices before = transients_;
  for (Index i = 0; i < length(responses_); ++i) {
    const double unseen = real(begin - responses_[i].onset());
    if (transients_[i] == 0 || unseen <= 0) continue;
    Index lasting = 0;
    for (const Complex& root : inverse_roots(denominator_polynomial(deltas_[i]))) {
      if (std::pow(std::abs(root), unseen) > kFaded) ++lasting;
    }
    transients_[i] = std::min(transients_[i], lasting);
  }
  if (transients_ == before) return false;
  lay_out();
  return true;
}

void ResponseRegression::drop_transients() {
  std::fill(transients_.begin(), transients_.end(), 0);
  lay_out();
}

Data ResponseRegression::data() const { return {y_, columns_, length(fixed_) - constants_, constant_}; }

Indices ResponseRegression::omega_terms(Index response) const {
  return between(omega_offsets_[response], omega_offsets_[response + 1]);
}

Indices ResponseRegression::transient_terms(Index response) const {
  return between(transient_offsets_[response], transient_offsets_[response + 1]);
}

}  // namespace bj
