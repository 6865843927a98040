// A model's factors multiplied out, and its autocovariances, for one parameter vector or several lanes.
#pragma once

#include "../base/lanes.h"
#include "spec.h"

namespace bj {

// values[0..count) divided in place by a polynomial whose other terms lie at `lags`.
template <class V, class Coefficient>
BJ_INLINE void divide_in_place(V* values, Index count, const Coefficient* polynomial, const Indices& lags) {
  for (Index j = 1; j < count; ++j) {
    V term = values[j];
    for (const Index lag : lags) {
      if (lag > j) break;
      term = mul_sub(V(polynomial[lag]), values[j - lag], term);
    }
    values[j] = term;
  }
}

// A step of Levinson's recursion: values[j] becomes scale (values[j] + weight values[m - j]) for 0 < j < m.
template <class V>
BJ_INLINE void fold_ends(V* values, Index m, const V& weight, const V& scale) {
  for (Index low = 1, high = m - 1; low <= high; ++low, --high) {
    const V first = values[low];
    const V second = values[high];
    values[low] = mul_add(weight, second, first) * scale;
    values[high] = mul_add(weight, first, second) * scale;
  }
}

// ar(B) x = ma(B) w with unit innovation variance. Both polynomials start with 1.
template <class V>
struct Arma {
  template <class Coefficient>
  BJ_INLINE Arma(const Spec& model, const Coefficient* coefs, Arena<V>& arena)
      : spec(model),
        p(model.ar_degree()),
        q(model.ma_degree()),
        ar(arena.zeros(p + 1)),
        ma(arena.zeros(q + 1)) {
    ar[0] = ma[0] = V(1.0);
    Index degrees[] = {0, 0};
    for (const Block& block : spec.blocks) {
      V* product = block.autoregressive ? ar : ma;
      Index& degree = degrees[block.autoregressive ? 0 : 1];
      for (Index i = degree; i >= 0; --i) {
        const V term = product[i] * V(block.sign());
        for (Index j = 0; j < block.order; ++j) {
          V& target = product[i + (j + 1) * block.period];
          target = mul_add(term, V(coefs[block.offset + j]), target);
        }
      }
      degree += block.order * block.period;
    }
  }

  // The first `count` weights of x on past innovations, differences left out.
  BJ_INLINE V* psi(Index count, Arena<V>& arena) const {
    V* weights = arena.zeros(count);
    for (Index j = 0; j < count && j <= q; ++j) weights[j] = ma[j];
    divide_in_place(weights, count, ar, spec.ar_lags);
    return weights;
  }

  const Spec& spec;
  Index p, q;
  V* ar;
  V* ma;
};

// Solves sum_j ar[j] gamma(h - j) = forcing(h) in O(p^2) time and O(p) memory, by lowering the equations one
// order at a time as Levinson's recursion run backwards does (Tunnicliffe Wilson 1979).
template <class V>
struct Autocovariances {
  BJ_INLINE Autocovariances(const Arma<V>& model, Index last_lag, Arena<V>& arena) {
    const Index count = std::max(last_lag, std::max(model.p, model.q)) + 1;
    const V* psi = model.psi(model.q + 1, arena);
    forcing = arena.zeros(count);
    forcing[0] = V(1.0);
    for (const Index lag : model.spec.ma_lags) {
      for (Index h = 0; h <= lag; ++h) forcing[h] = mul_add(model.ma[lag], psi[lag - h], forcing[h]);
    }
    gamma = arena.zeros(count);
    for (Index h = 0; h <= model.q; ++h) gamma[h] = forcing[h];
    V* ar = arena.zeros(model.p + 1);
    for (Index j = 0; j <= model.p; ++j) ar[j] = model.ar[j];
    lower_order(ar, model.p);
    raise_order(ar, std::min(model.p, last_lag));
    for (Index h = model.p + 1; h <= last_lag; ++h) {
      for (const Index lag : model.spec.ar_lags) gamma[h] = mul_sub(model.ar[lag], gamma[h - lag], gamma[h]);
    }
  }

  V* gamma = nullptr;
  V* forcing = nullptr;      // cov(ma(B) w_{t+h}, x_t)
  V amplification = V(1.0);  // the variance of the AR part alone, which multiplies rounding errors

 private:
  BJ_INLINE void lower_order(V* ar, Index p) {
    for (Index m = p; m > 0; --m) {
      const V weight = V(0.0) - ar[m];
      const V scale = V(1.0) / mul_sub(weight, weight, V(1.0));
      amplification = amplification * scale;
      gamma[0] = mul_add(weight, gamma[m], gamma[0]) * scale;
      fold_ends(gamma, m, weight, scale);
      fold_ends(ar, m, weight, scale);
    }
  }

  BJ_INLINE void raise_order(V* ar, Index p) {
    for (Index m = 1; m <= p; ++m) {
      fold_ends(ar, m, ar[m], V(1.0));
      V term = gamma[m];
      Index j = m;
      if (m >= 16) {
        // Separate sums do not wait for each other.
        V second(0.0), third(0.0), fourth(0.0);
        for (; j >= 4; j -= 4) {
          term = mul_sub(ar[j], gamma[m - j], term);
          second = mul_sub(ar[j - 1], gamma[m - j + 1], second);
          third = mul_sub(ar[j - 2], gamma[m - j + 2], third);
          fourth = mul_sub(ar[j - 3], gamma[m - j + 3], fourth);
        }
        term = (term + second) + (third + fourth);
      }
      for (; j > 0; --j) term = mul_sub(ar[j], gamma[m - j], term);
      gamma[m] = term;
    }
  }
};

}  // namespace bj
