#include "recursion.h"

#include "../base/lanes.h"
#include "../base/linalg.h"

namespace bj {
namespace {

// A lone column keeps its last two values in registers, since each step has to wait for them.
void divide_column(Span polynomial, const Indices& lags, double* values, Index count) {
  const auto far = std::upper_bound(lags.begin(), lags.end(), 2);
  const double first = polynomial[1], second = lags.back() > 1 ? polynomial[2] : 0;
  double last = values[-1], before = values[-2];
  for (Index t = 0; t < count; ++t) {
    double value = values[t];
    for (auto lag = far; lag != lags.end(); ++lag) value -= polynomial[*lag] * values[t - *lag];
    value = (value - second * before) - first * last;
    before = last;
    values[t] = last = value;
  }
}

void divide_any(Span polynomial, const Indices& lags, Matrix& table, Rows rows) {
  for (Index t = rows.begin; t < rows.end; ++t) {
    for (const Index lag : lags) {
      if (lag > t - rows.origin) break;
      if (table.cols() >= kLanes) {
        add_multiple(table.row(t), -polynomial[lag], {table.row(t - lag), table.cols()});
      } else {
        for (Index c = 0; c < table.cols(); ++c) table(t, c) -= polynomial[lag] * table(t - lag, c);
      }
    }
  }
}

void multiply_wide_rows(Span polynomial, const Indices& lags, Matrix& table, Index begin, Index end) {
  for (Index t = end - 1; t > begin; --t) {
    for (auto lag = lags.begin(); lag != lags.end() && *lag <= t - begin; ++lag)
      add_multiple(table.row(t), polynomial[*lag], {table.row(t - *lag), table.cols()});
  }
}

}  // namespace

void multiply_rows(Span polynomial, const Indices& lags, Matrix& table, Index begin, Index end) {
  const Index columns = table.cols();
  double* first = table.row(begin);
  if (lags.empty()) return;
  if (columns >= kLanes) return multiply_wide_rows(polynomial, lags, table, begin, end);
  Index i = (end - begin) * columns - 1;
  if (length(lags) <= 2) {
    const Index near = lags[0] * columns, far = lags.back() * columns;
    const double a = polynomial[lags[0]], b = length(lags) == 2 ? polynomial[lags[1]] : 0;
    for (; i >= far; --i) first[i] = (first[i] + a * first[i - near]) + b * first[i - far];
  }
  for (; i >= 0; --i) {
    double value = first[i];
    for (const Index lag : lags) {
      if (lag * columns > i) break;
      value += polynomial[lag] * first[i - lag * columns];
    }
    first[i] = value;
  }
}

void divide_rows(Span polynomial, const Indices& lags, Matrix& table, Rows rows, Monitor& monitor) {
  if (lags.empty()) return;
  const Index whole = rows.origin + std::max<Index>(2, lags.back());  // the first row with all its past
  const Index chunk = Monitor::steps_per_check(length(lags) * table.cols());
  for (Index from = rows.begin; from < rows.end; from += chunk) {
    if (from > rows.begin) monitor.check();
    const Index to = std::min(from + chunk, rows.end);
    const Index plain = table.cols() == 1 ? std::clamp(whole, from, to) : to;
    divide_any(polynomial, lags, table, {rows.origin, from, plain});
    if (plain < to) divide_column(polynomial, lags, table.row(plain), to - plain);
  }
}

}  // namespace bj
