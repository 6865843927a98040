#include "surprises.h"

#include "../base/statistics.h"

namespace bj {
namespace {

// The scores are scaled by their size in the fit, to which the size 1 adds so many values.
constexpr double kScaleWorth = 10;

// The sums of runs of some scores, each over the root of its length.
class Runs {
 public:
  Runs(Span scores, double unit, const Tuning& tuning) : scores_(present(scores)), sums_{0} {
    const double largest = tuning.largest_score_in_run;
    for (double& score : scores_) {
      sums_.push_back(sums_.back() + std::clamp(score / unit, -largest, largest));
      score /= std::max(unit, 1.0);  // the scores of rare counts vary little, and yet have a true upper tail
    }
  }

  Index size() const { return length(scores_); }

  double ending(Index end, Index count) const {
    return count == 1 ? scores_[end - 1] : (sums_[end] - sums_[end - count]) / std::sqrt(real(count));
  }

 private:
  Vector scores_, sums_;
};

// Runs of nearly the same length would tell nearly the same.
Index next_length(Index count) { return count + 1 + count / 3; }

double unit_of(Span scores, const Tuning& tuning) {
  double squares = kScaleWorth, count = kScaleWorth;
  for (const double score : present(scores))
    squares += std::min(square(score), square(tuning.surprise_size)), count += 1;
  return std::sqrt(squares / count);
}

// What a run of each length must exceed. One that is longer than the fit gets the bar of the last that was
// not.
Vector bars_after(const Runs& fit, Index longest, const Tuning& tuning) {
  Vector bars;
  double worst = 0;
  for (Index count = 1; count <= longest; count = next_length(count)) {
    if (count <= fit.size()) worst = 0;
    for (Index end = count; end <= fit.size(); ++end)
      worst = std::max(worst, std::abs(fit.ending(end, count)));
    const double bar = count == 1 ? std::min(tuning.surprise_margin * worst, tuning.certain_surprise) : worst;
    bars.push_back(std::max(bar, tuning.surprise_size));
  }
  return bars;
}

}  // namespace

std::optional<Surprise> find_surprise(Span scores, Index fitted, const Tuning& tuning, Monitor& monitor) {
  require(fitted <= scores.size(), "argument", "The model was fitted to more values than there are.");
  const Span old = scores.slice(0, fitted), fresh = scores.slice(fitted, scores.size() - fitted);
  const double unit = unit_of(old, tuning);
  const Runs before(old, unit, tuning), since(fresh, unit, tuning);
  const Vector bars = bars_after(before, since.size(), tuning);
  const Indices times = present_times(fresh);
  Pacer pacer(monitor, 100);
  for (Index end = 1; end <= since.size(); ++end, pacer.step()) {
    for (Index count = 1, k = 0; count <= end; count = next_length(count), ++k) {
      const double run = since.ending(end, count);
      if (square(run) > square(bars[k]) + 2 * std::log(real(end)))
        return Surprise{fitted + times[end - count], fitted + times[end - 1], run > 0};
    }
  }
  return {};
}

}  // namespace bj
