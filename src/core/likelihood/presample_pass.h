// The exact likelihood of a complete series at the cost of its non-zero lags a row, not of its whole state.
//
// Write x = ma(B) y, where y is the pure autoregression and begins q times earlier. Given those q values, y
// and its innovations follow from x by the plain recursion, and each of the q enters through the same impulse
// response, shifted. So they are regressors, and integrating them out leaves a residual sum of squares and
// the determinant of their products. One sweep back in time gives all those products. Their matrix differs
// from its own shift by rank 4, so the generalised Schur algorithm factors it in O(q^2).
#pragma once

#include "../model/arma.h"
#include "kernel_sums.h"
#include "lag_terms.h"

namespace bj {

// The MA roots must not lie inside the unit circle. The impulse response runs as one more column, the last.
template <class V, Index Columns>
class PresamplePass {
 public:
  BJ_INLINE PresamplePass(const KernelInput& input, Arena<V>& arena, KernelOutput& output)
      : monitor_(input.problem.monitor),
        arena_(arena),
        output_(output),
        model_(input.problem.spec, input.coefs, arena),
        data_(input.problem.design.table.row(0)),
        times_(input.problem.design.table.rows() + model_.q),
        sums_(Columns, input.used, arena, output) {}

  BJ_INLINE void run() {
    add_ar_determinant();
    allocate();
    sweep_forward();
    Shifts shifts(model_.q, arena_);
    for (Index j = 1; j < model_.q; ++j) shifts.ended[j] = at(times_ - j)[Columns];
    sweep_back();
    read_products(shifts);
    Sizes sizes{shifts.first[0], V(0.0), {Columns, arena_}};
    for (Index c = 0; c < Columns; ++c) sizes.squares[c] = sums_.square(c);
    allow_for_ar_start(shifts);
    eliminate(shifts, sizes);
    V loss = sizes.pivots * V(1 / real(times_));
    for (Index c = 0; c < Columns; ++c) loss = loss + sizes.squares[c] / sums_.square(c);
    output_.loss = loss.values();
    sums_.finish(arena_);
    output_.last_variance = V(1.0).values();
  }

 private:
  static constexpr Index kWidth = Columns + 1;
  using Values = Row<V, kWidth>;

  // The products of the shifted responses, less those of one shift fewer, are
  // (first first' - rest rest') / first[0] - ended ended' + begun begun'.
  struct Shifts {
    BJ_INLINE Shifts(Index q, Arena<V>& arena)
        : first(arena.zeros(q)),
          rest(arena.zeros(q)),
          ended(arena.zeros(q)),
          begun(arena.zeros(q)),
          products(arena.zeros(q * Columns)) {}

    V *first, *rest, *ended, *begun;
    V* products;  // of each shift with each column
  };

  // What went into the results, which their rounding errors are in proportion to.
  struct Sizes {
    V response;               // its sum of squares
    V pivots;                 // the sum for all, each relative to itself
    Row<V, Columns> squares;  // for each column's sum of squares
  };

  BJ_INLINE V* at(Index time) const { return innovations_ + time * kWidth; }

  // With zeros on both sides, for the lags to reach into.
  BJ_INLINE void allocate() {
    const Index margin = std::max(model_.p, model_.q);
    innovations_ = arena_.take((times_ + 2 * margin) * kWidth) + margin * kWidth;
    for (Index i = 0; i < margin * kWidth; ++i) at(-margin)[i] = at(times_)[i] = V(0.0);
  }

  // The determinant of the covariances of y is the product of the error variances of Levinson's recursion.
  BJ_INLINE void add_ar_determinant() {
    V* ar = arena_.take(model_.p + 1);
    for (Index j = 0; j <= model_.p; ++j) ar[j] = model_.ar[j];
    V variance(1.0);
    for (Index m = model_.p; m > 0; --m) {
      const V weight = V(0.0) - ar[m];
      const V scale = V(1.0) / mul_sub(weight, weight, V(1.0));
      variance = variance * scale;
      sums_.add_factor(variance, m);
      fold_ends(ar, m, weight, scale);
    }
    sums_.keep_in_range();
    output_.amplification = variance.values();
  }

  // Division by the MA polynomial, forward in time or back. The two nearest lags stay in registers, because
  // each step has to wait for them.
  struct Division {
    BJ_INLINE Division(const Arma<V>& model, Index direction, Arena<V>& arena)
        : far(model.ma, model.spec.ma_lags, 3, direction * kWidth),
          first(model.ma[1]),
          second(model.ma[2]),
          last(kWidth, arena),
          before(kWidth, arena) {}

    BJ_INLINE void step(Values& values, V* now) {
      far.template apply<-1, kWidth>(values, now);
      BJ_UNROLL
      for (Index c = 0; c < kWidth; ++c) {
        const V value = mul_sub(first, last[c], mul_sub(second, before[c], values[c]));
        before[c] = last[c];
        now[c] = last[c] = value;
      }
    }

    const LagTerms<V> far;
    const V first, second;
    Values last, before;
  };

  // The inputs at a time whose lags may reach before the first row, where x counts as zero.
  BJ_INLINE void read_early(Index time, Values& values) const {
    if (time <= model_.p) values[Columns] = model_.ar[time];
    const Index t = time - model_.q;
    if (t < 0) return;
    BJ_UNROLL
    for (Index c = 0; c < Columns; ++c) values[c] = V(data_[t * Columns + c]);
    for (const Index lag : model_.spec.ar_lags) {
      if (lag > t) break;
      BJ_UNROLL
      for (Index c = 0; c < Columns; ++c)
        values[c] = mul_add(model_.ar[lag], V(data_[(t - lag) * Columns + c]), values[c]);
    }
  }

  BJ_INLINE void sweep_forward() {
    const LagTerms<V> ar(model_.ar, model_.spec.ar_lags, 1, Columns);
    Division division(model_, 1, arena_);
    Products<V, Columns> products(Columns, arena_);
    const V tiny(1e-60);  // keeps the response from the slow subnormal numbers
    Index time = 0;
    for (; time < model_.q + model_.p; ++time) {
      Values values(kWidth, arena_);
      values[Columns] = tiny;
      read_early(time, values);
      division.step(values, at(time));
      add_squares(division.last, products);
    }
    const double* row = data_ + model_.p * Columns;
    for (V *now = at(time), *end = at(times_); now != end; now += kWidth, row += Columns) {
      Values values(kWidth, arena_);
      BJ_UNROLL
      for (Index c = 0; c < Columns; ++c) values[c] = V(row[c]);
      values[Columns] = tiny;
      ar.template apply<1, Columns>(values, row);
      division.step(values, now);
      add_squares(division.last, products);
    }
    sums_.add_sums(products);
  }

  BJ_INLINE static void add_squares(const Values& errors, Products<V, Columns>& products) {
    BJ_UNROLL
    for (Index c = 0; c < Columns; ++c) {
      BJ_UNROLL
      for (Index d = 0; d <= c; ++d)
        products[c * (c + 1) / 2 + d] = mul_add(errors[c], errors[d], products[c * (c + 1) / 2 + d]);
    }
  }

  BJ_INLINE void sweep_back() {
    Division division(model_, -1, arena_);
    for (V *now = at(times_ - 1), *end = at(-1); now != end; now -= kWidth) {
      Values values(kWidth, arena_);
      BJ_UNROLL
      for (Index c = 0; c < kWidth; ++c) values[c] = now[c];
      division.step(values, now);
    }
  }

  // The AR polynomial, also back in time, completes the products of each shifted response with each column.
  BJ_INLINE void read_products(Shifts& shifts) {
    for (Index j = 0; j < model_.q; ++j) {
      for (Index c = 0; c < kWidth; ++c) {
        V sum = at(j)[c];
        for (const Index lag : model_.spec.ar_lags) sum = mul_add(model_.ar[lag], at(j + lag)[c], sum);
        (c < Columns ? shifts.products[j * Columns + c] : shifts.first[j]) = sum;
      }
    }
  }

  // The exact sum of squares of y is that from a start at zero, less the squares of p sums over its first
  // values (the Gohberg-Semencul formula). In sum k, the value of x at time t has the weight weights[k + t].
  BJ_INLINE void allow_for_ar_start(Shifts& shifts) {
    const Index p = model_.p, q = model_.q;
    V* weights = arena_.zeros(p + q + 1);
    for (Index m = p; m > 0; --m) {
      V weight = model_.ar[m];
      for (const Index lag : model_.spec.ma_lags) weight = mul_sub(model_.ma[lag], weights[m + lag], weight);
      weights[m] = weight;
      if (m < q) shifts.begun[m] = weight;
    }
    for (Index k = 1; k <= p; ++k) {
      const V own = weights[k];
      for (Index j = 0; j < std::min(q, p - k + 1); ++j)
        shifts.first[j] = mul_sub(own, weights[k + j], shifts.first[j]);
      if (k + q <= p) subtract_start(weights + k, p - k + 1, shifts);
    }
  }

  // One of those sums, which reaches `count` times and so into the data.
  BJ_INLINE void subtract_start(const V* weights, Index count, Shifts& shifts) {
    Row<V, Columns> sums(Columns, arena_), negated(Columns, arena_);
    for (Index c = 0; c < Columns; ++c) {
      V sum(0.0);
      for (Index t = model_.q; t < count; ++t)
        sum = mul_add(weights[t], V(data_[(t - model_.q) * Columns + c]), sum);
      for (Index j = 0; j < model_.q; ++j)
        shifts.products[j * Columns + c] = mul_sub(weights[j], sum, shifts.products[j * Columns + c]);
      sums[c] = sum;
      negated[c] = V(0.0) - sum;
    }
    sums_.add_products(sums, negated);
  }

  // Regresses the columns on one shift after another.
  BJ_INLINE void eliminate(const Shifts& shifts, Sizes& sizes) {
    const Index q = model_.q;
    V *first = shifts.first, *rest = shifts.rest, *ended = shifts.ended, *begun = shifts.begun;
    const V unit = V(1.0) / first[0];
    for (Index j = 1; j < q; ++j) rest[j] = first[j];
    Row<V, Columns> products(Columns, arena_), slopes(Columns, arena_);
    for (Index k = 0; k < q; ++k) {
      if (k % 256 == 255) monitor_.check();
      const V a = first[k], b = rest[k], c = ended[k], d = begun[k];
      const V a_unit = a * unit, b_unit = b * unit;
      const V gained = mul_add(a_unit, a, d * d);
      const V pivot = gained - mul_add(b_unit, b, c * c);
      const V precision = V(1.0) / pivot;
      const V size = sizes.response + gained;
      sizes.pivots = mul_add(size, precision, sizes.pivots);
      sums_.add_factor(pivot, k);
      for (Index i = 0; i < Columns; ++i) {
        products[i] = shifts.products[k * Columns + i];
        slopes[i] = (V(0.0) - products[i]) * precision;
        sizes.squares[i] = mul_add(size * slopes[i], slopes[i], sizes.squares[i]);
      }
      sums_.add_products(products, slopes);
      const V a_share = a * precision, b_share = b * precision, c_share = c * precision,
              d_share = d * precision;
      V above = pivot;
      for (Index j = k + 1; j < q; ++j) {
        const V entry = mul_add(a_unit, first[j], d * begun[j]) - mul_add(b_unit, rest[j], c * ended[j]);
        const V change = above - entry;
        first[j] = mul_add(a_share, change, first[j]);
        rest[j] = mul_add(b_share, change, rest[j]);
        ended[j] = mul_add(c_share, change, ended[j]);
        begun[j] = mul_add(d_share, change, begun[j]);
        BJ_UNROLL
        for (Index i = 0; i < Columns; ++i)
          shifts.products[j * Columns + i] = mul_add(slopes[i], entry, shifts.products[j * Columns + i]);
        above = entry;
      }
    }
  }

  Monitor& monitor_;
  Arena<V>& arena_;
  KernelOutput& output_;
  const Arma<V> model_;
  const double* data_;
  Index times_;
  V* innovations_ = nullptr;
  KernelSums<V, Columns> sums_;
};

}  // namespace bj
