#include "cycles.h"

#include <cmath>

namespace bj {
namespace {

// Exactly 0 at each half turn, so that a column which is seen only there is known to be empty.
double sine_of_turns(double turns) {
  const double part = turns - std::floor(turns);
  return part == 0.5 ? 0 : std::sin(2 * kPi * part);
}

}  // namespace

Index nearest_whole(double period) { return static_cast<Index>(std::nearbyint(std::min(period, 1e15))); }

bool is_whole_period(double period) {
  return std::abs(period - std::round(period)) < 1e-6 && period <= real(kLongestFactor);
}

bool is_yearly(double period) {
  const auto is_near = [&](double year) { return std::abs(period / year - 1) < kPeriodTolerance; };
  return is_near(52.18) || is_near(260.9) || is_near(365.25);
}

Index shortest_period(Span periods, Index longest) {
  return periods.size() > 0 && periods[0] <= real(longest) ? nearest_whole(periods[0]) : 1;
}

DayAndWeek::DayAndWeek(Span periods) {
  if (periods.size() == 0 || !keeps_places(periods[0])) return;
  day = week = nearest_whole(periods[0]);
  for (const double period : periods) {
    if (day > 1 && period <= real(7 * day) && std::fmod(period, real(day)) == 0) week = nearest_whole(period);
  }
}

// Only the first values are computed afresh. A whole period repeats them, and any other turns them on.
std::vector<Vector> harmonic_columns(double period, Index harmonic, Index rows) {
  const bool repeats = period == std::floor(period) && period < real(rows);
  const Index block = repeats ? nearest_whole(period) : nearest_whole(std::sqrt(real(rows))) + 1;
  const auto turns = [&](Index position) { return std::fmod(real(harmonic * position), period) / period; };
  std::vector<Vector> pair(2, Vector(rows));
  Vector &sines = pair[0], &cosines = pair[1];
  for (Index t = 0; t < std::min(block, rows); ++t)
    sines[t] = sine_of_turns(turns(t + 1)), cosines[t] = sine_of_turns(turns(t + 1) + 0.25);
  for (Index first = block; first < rows; first += block) {
    const double sine = sine_of_turns(turns(first)), cosine = sine_of_turns(turns(first) + 0.25);
    for (Index t = 0; t < std::min(block, rows - first); ++t) {
      sines[first + t] = sines[t] * cosine + cosines[t] * sine;
      cosines[first + t] = cosines[t] * cosine - sines[t] * sine;
    }
  }
  if (real(2 * harmonic) == period) pair.erase(pair.begin());
  return pair;
}

}  // namespace bj
