#include "part_smoother.h"

#include <cmath>
#include <utility>

#include "../base/linalg.h"

namespace bj {
namespace {

using Lanes = PortableLanes;

struct Term {
  double weight;
  const double* values;
};

// to = from + a + b + c. `to` may lie just before `from`.
void add_terms(double* to, const double* from, Term a, Term b, Term c, Index count) {
  Index j = 0;
  for (; j + kLanes <= count; j += kLanes) {
    const auto term = [&](Term one) { return Lanes(one.weight) * Lanes::load(one.values + j); };
    (Lanes::load(from + j) + term(a) + term(b) + term(c)).store(to + j);
  }
  for (; j < count; ++j)
    to[j] = from[j] + a.weight * a.values[j] + b.weight * b.values[j] + c.weight * c.values[j];
}

// What the past says of a state, pulled back one step: a shift, with `first(block)` for the first entries.
template <class Value, class First>
void pull_back(const Stack& stack, Value* values, const First& first) {
  for (const Segment& block : stack.blocks) {
    const Value made = first(block);
    std::copy_backward(values + block.begin, values + block.end - 1, values + block.end);
    values[block.begin] = made;
  }
}

double quadratic_form(const Matrix& symmetric, Span x) {
  double sum = 0;
  for (Index i = 0; i < x.size(); ++i) {
    sum += x[i] * (2 * dot({symmetric.row(i), i}, x.slice(0, i)) + symmetric(i, i) * x[i]);
  }
  return sum;
}

}  // namespace

PartSmoother::PartSmoother(const Stack& stack, const Mask& observed, Monitor& monitor)
    : stack_(stack),
      observed_(observed),
      monitor_(monitor),
      precisions_(observed.size()),
      gains_(length(observed), stack.size()) {
  while (length(leads_) + 1 < length(stack.blocks)) leads_.emplace_back(length(observed), stack.size());
  Matrix covariance = stack.start;
  Matrix firsts(length(stack.blocks) + 1, stack.size());
  Pacer pacer(monitor, 2 * stack.size() * stack.size());
  for (Index t = 0; t < length(observed); ++t, pacer.step()) advance_covariance(covariance, t, firsts);
}

// `firsts` is room for the state's covariance with each part, and last with their sum.
void PartSmoother::advance_covariance(Matrix& covariance, Index t, Matrix& firsts) {
  const std::vector<Segment>& blocks = stack_.blocks;
  const Index size = stack_.size(), count = length(blocks);
  double* sum = firsts.row(count);
  std::fill_n(sum, size, 0.0);
  for (Index b = 0; b < count; ++b) {
    const Index first = blocks[b].begin;
    for (Index i = 0; i < size; ++i)
      sum[i] += firsts(b, i) = covariance(std::max(i, first), std::min(i, first));
    if (b + 1 < count) std::copy_n(firsts.row(b), size, leads_[b].row(t));
  }
  double variance = 0;
  for (const Segment& block : blocks) variance += sum[block.begin];
  precisions_[t] = observed_[t] ? 1 / variance : 0;
  double* gain = gains_.row(t);
  for (Index i = 0; i < size; ++i) gain[i] = sum[i] * precisions_[t];
  for (Index b = 0; b < count; ++b) {
    for (Index i = 0; i < size; ++i) firsts(b, i) -= gain[blocks[b].begin] * sum[i];
  }
  const double* feedback = stack_.feedback.data();
  for (Index b = 0; b < count; ++b) {
    for (Index i = blocks[b].begin; i < blocks[b].end; ++i) {
      for (Index c = 0; c <= b; ++c) {
        const Index j = blocks[c].begin;
        add_terms(covariance.row(i) + j, covariance.row(i + 1) + j + 1, {-gain[i + 1], sum + j + 1},
                  {feedback[i], firsts.row(b) + j + 1},
                  {firsts(c, i + 1) + feedback[i] * firsts(b, j), feedback + j},
                  std::min(blocks[c].end, i + 1) - j);
      }
      covariance(i, blocks[b].begin) += stack_.noise[i];
    }
  }
}

void PartSmoother::filter(Columns& data, std::vector<Columns>& predictions) const {
  Columns state(stack_.size(), Lanes(0.0));
  Pacer pacer(monitor_, 8 * stack_.size());
  for (Index t = 0; t < length(data); ++t, pacer.step()) {
    for (Index b = 0; b < length(predictions); ++b) predictions[b][t] = state[stack_.blocks[b].begin];
    Lanes error = data[t];
    for (const Segment& block : stack_.blocks) error = error - state[block.begin];
    data[t] = error;
    const double* gain = gains_.row(t);
    for (const Segment& block : stack_.blocks) {
      const Lanes part = mul_add(Lanes(gain[block.begin]), error, state[block.begin]);
      for (Index i = block.begin; i < block.end; ++i) {
        state[i] = mul_add(Lanes(stack_.feedback[i]), part, mul_add(Lanes(gain[i + 1]), error, state[i + 1]));
      }
    }
  }
}

PartSmoother::Columns PartSmoother::whiten(Columns data) const {
  std::vector<Columns> none;
  filter(data, none);
  for (Index t = 0; t < length(data); ++t) data[t] = data[t] * Lanes(std::sqrt(precisions_[t]));
  return data;
}

std::vector<PartSmoother::Columns> PartSmoother::smooth(Columns data) const {
  std::vector<Columns> parts(leads_.size(), data);
  filter(data, parts);
  Columns score(stack_.size(), Lanes(0.0));
  const auto weighted = [&](const double* weights, Index begin, Index end) {
    Lanes even(0.0), odd(0.0);
    for (; begin + 1 < end; begin += 2) {
      even = mul_add(Lanes(weights[begin]), score[begin], even);
      odd = mul_add(Lanes(weights[begin + 1]), score[begin + 1], odd);
    }
    return begin < end ? mul_add(Lanes(weights[begin]), score[begin], even + odd) : even + odd;
  };
  Pacer pacer(monitor_, 16 * stack_.size());
  for (Index t = length(data) - 1; t >= 0; --t, pacer.step()) {
    pull_back(stack_, score.data(),
              [&](const Segment& block) { return weighted(stack_.feedback.data(), block.begin, block.end); });
    const Lanes news = data[t] * Lanes(precisions_[t]) - weighted(gains_.row(t), 0, stack_.size());
    for (const Segment& block : stack_.blocks) score[block.begin] = score[block.begin] + news;
    for (Index b = 0; b < length(parts); ++b)
      parts[b][t] = parts[b][t] + weighted(leads_[b].row(t), 0, stack_.size());
  }
  return parts;
}

// The variance of the score, from the time after t to t.
void PartSmoother::retreat_information(Matrix& information, Index t) const {
  const Index size = stack_.size();
  const auto pull_row = [&](double* row) {
    pull_back(stack_, row, [&](const Segment& block) {
      const Index count = block.end - block.begin;
      return dot({row + block.begin, count}, {stack_.feedback.data() + block.begin, count});
    });
  };
  for (Index i = 0; i < size; ++i) pull_row(information.row(i));
  // By symmetry each first column, once it is pulled back too, is the first row.
  std::vector<Vector> firsts;
  for (const Segment& block : stack_.blocks)
    pull_row(firsts.emplace_back(information.column(block.begin, size)).data());
  for (Index b = 0; b < length(firsts); ++b) {
    const Segment& block = stack_.blocks[b];
    std::copy_backward(information.row(block.begin), information.row(block.end - 1),
                       information.row(block.end));
    std::copy(firsts[b].begin(), firsts[b].end(), information.row(block.begin));
    for (Index c = 0; c < b; ++c) information(block.begin, stack_.blocks[c].begin) = firsts[c][block.begin];
  }
  if (!observed_[t]) return;
  const Span gain(gains_.row(t), size);
  Vector change = times(information, gain);
  const double shared = (dot(gain, change) + precisions_[t]) / 2;
  for (const Segment& block : stack_.blocks) change[block.begin] -= shared;
  for (const Segment& block : stack_.blocks) {
    for (Index i = 0; i < size; ++i) {
      information(block.begin, i) -= change[i];
      information(i, block.begin) -= change[i];
    }
  }
  for (const Segment& one : stack_.blocks) {
    for (const Segment& other : stack_.blocks)
      information(one.begin, other.begin) = information(other.begin, one.begin);
  }
}

std::array<Vector, 2> PartSmoother::variances() const {
  const Index size = stack_.size();
  std::array<Vector, 2> result{Vector(observed_.size()), Vector(observed_.size())};
  Matrix information(size, size);
  Vector lead(size);
  const auto variance_of = [&](Index t, Index from, Index to) {
    std::fill(lead.begin(), lead.end(), 0.0);
    for (Index b = from; b < to; ++b) {
      for (Index i = 0; i < size; ++i) lead[i] += leads_[b](t, i);
    }
    double before = 0;
    for (Index b = from; b < to; ++b) before += lead[stack_.blocks[b].begin];
    return std::max(0.0, before - quadratic_form(information, lead));
  };
  Pacer pacer(monitor_, 4 * size * size);
  for (Index t = length(observed_) - 1; t >= 0; --t, pacer.step()) {
    retreat_information(information, t);
    result[0][t] = variance_of(t, 0, 1);
    result[1][t] = variance_of(t, 1, length(leads_));
  }
  return result;
}

}  // namespace bj
