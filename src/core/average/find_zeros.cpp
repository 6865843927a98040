#include "find_zeros.h"

#include "../base/statistics.h"
#include "../model/cycles.h"
#include "../select/differences.h"

namespace bj {
namespace {

// How often something happened, such as a zero or a gap, in so many times.
struct Tally {
  void add(bool happened) { ++times, hits += happened ? 1 : 0; }
  void add(const Tally& other) { times += other.times, hits += other.hits; }
  bool always() const { return hits == times; }

  // The chance of so many hits in a row, by Laplace's rule of succession.
  double chance_of(Index count) const { return std::pow(real(hits + 1) / real(times + 2), real(count)); }

  Index times = 0, hits = 0;
};

bool is_closed(const std::optional<ClosedPhases>& closed, Index t) {
  return closed && std::binary_search(closed->phases.begin(), closed->phases.end(), t % closed->period);
}

// Whether the zeros at the start are too many for a random order of the values. They must also last twice as
// long as any later run, or they could be a season's pause. No value is missing.
bool starts_with_notable_run(const Vector& values, const Tuning& tuning) {
  const Index zeros = std::count(values.begin(), values.end(), 0.0);
  Index first = 0, longest_later = 0;
  double chance = 1;
  for (; first < zeros && values[first] == 0; ++first)
    chance *= real(zeros - first) / real(length(values) - first);
  for (Index t = first, run = 0; t < length(values); ++t) {
    run = values[t] == 0 ? run + 1 : 0;
    longest_later = std::max(longest_later, run);
  }
  return first > 2 * longest_later && chance < tuning.zeros_alpha;
}

// Values that lie on a line after a launch would leave no variance, though the launch shows that things can
// change.
bool is_launch(Span values, Index first, const Tuning& tuning) {
  if (!starts_with_notable_run(present(values), tuning)) return false;
  Vector since(values.begin() + first, values.end());
  const double largest = Range(since).high;
  for (double& value : since) value /= largest;
  return !is_line(since);
}

bool ends_with_notable_run(Span values, const Tuning& tuning) {
  Vector seen = present(values);
  std::reverse(seen.begin(), seen.end());
  return starts_with_notable_run(seen, tuning);
}

// An exit has lasted two weeks of days, a day of finer data, or else a few values. Fewer zeros may be a
// holiday or a strike, and are left to the other views.
Index shortest_exit(Index period) {
  constexpr Index kFewValues = 6, kHoursInDay = 24;
  if (period >= 5 && period <= 7) return 2 * period;
  return period < kHoursInDay || is_yearly(real(period)) ? kFewValues : period;
}

// The points of a cycle that are always 0, though zeros are too rare at the other points to explain that.
std::optional<ClosedPhases> closed_phases(Span values, Index period, const Tuning& tuning) {
  std::vector<Tally> zeros(period);
  for (const Index t : present_times(values)) zeros[t % period].add(values[t] == 0);
  ClosedPhases closed{period, {}, {}};
  Tally open;
  Index fewest = values.size();
  for (Index phase = 0; phase < period; ++phase) {
    if (zeros[phase].always() && real(zeros[phase].times) >= tuning.least_closed_cycles) {
      closed.phases.push_back(phase), fewest = std::min(fewest, zeros[phase].times);
    } else {
      open.add(zeros[phase]);
    }
  }
  const bool notable = !closed.phases.empty() && open.chance_of(fewest) < tuning.zeros_alpha / real(period);
  return notable ? std::optional(closed) : std::nullopt;
}

// `active` are the times of the values above 0. The longest cycle that has closed points is taken.
FoundZeros runs_and_phases(Vector values, const Indices& active, const Indices& periods,
                           const Tuning& tuning) {
  FoundZeros found;
  if (is_launch(values, active.front(), tuning)) {
    found.launch = active.front();
    std::fill_n(values.begin(), active.front(), kNaN);
  }
  if (ends_with_notable_run(values, tuning)) {
    found.exit = active.back() + 1;
    values.resize(active.back() + 1);
  }
  for (Index i = length(periods) - 1; i >= 0 && !found.closed; --i)
    found.closed = closed_phases(values, periods[i], tuning);
  return found;
}

Range range_at(const Matrix& columns, Index column, const Indices& times) {
  Vector values;
  for (const Index t : times) values.push_back(columns(t, column));
  return Range(values);
}

// Whether some column has values at these `times` that are all on one side of those at the `active` times.
bool is_marked(const Indices& times, const Matrix& marks, const Indices& active) {
  for (Index j = 0; j < marks.cols(); ++j) {
    const Range inside = range_at(marks, j, times), outside = range_at(marks, j, active);
    const bool seen = inside.low <= inside.high && outside.low <= outside.high;
    if (seen && (inside.low > outside.high || inside.high < outside.low)) return true;
  }
  return false;
}

FoundZeros unmarked_zeros(const ZerosInput& input, const Indices& active, const Indices& periods,
                          const Tuning& tuning) {
  const Index size = input.values.size();
  FoundZeros found = runs_and_phases(input.values.copy(), active, periods, tuning);
  const auto marked = [&](const auto& holds) {
    return is_marked(times_where(size, holds), input.marks, active);
  };
  const Index launch = found.launch.value_or(0), exit = found.exit.value_or(size);
  if (marked([&](Index t) { return t < launch; })) found.launch.reset();
  if (marked([&](Index t) { return is_closed(found.closed, t); })) found.closed.reset();
  const bool paused = size - exit < shortest_exit(shortest_period(input.periods));
  if (paused || !input.seeks_exit || marked([&](Index t) { return t >= exit; })) found.exit.reset();
  return found;
}

// The points of a cycle that are never observed from the `first` time to the `last`, though gaps are too rare
// to explain that. Each is judged by the gaps at the same point of the `shortest` cycle where there are any
// such times, since a sensor may fail at one hour daily.
Indices absent_phases(Span values, Index first, Index last, Index period, Index shortest,
                      const Tuning& tuning) {
  std::vector<Tally> gaps(period), at_point(shortest);
  Tally overall;
  for (Index t = first; t <= last; ++t) gaps[t % period].add(std::isnan(values[t]));
  for (Index t = first; t <= last; ++t) {
    if (gaps[t % period].always()) continue;
    at_point[t % shortest].add(std::isnan(values[t])), overall.add(std::isnan(values[t]));
  }
  return times_where(period, [&](Index phase) {
    const Tally& alike = at_point[phase % shortest].times > 0 ? at_point[phase % shortest] : overall;
    return gaps[phase].always() &&
           alike.chance_of((last - first + 1) / period) < tuning.zeros_alpha / real(period);
  });
}

// Absent times must share the cycle of those that are `closed` already.
void add_absent_phases(std::optional<ClosedPhases>& closed, Span values, const Indices& periods,
                       const Tuning& tuning) {
  const Indices seen = present_times(values);
  const Index span = seen.empty() ? 0 : seen.back() - seen.front() + 1;
  if (length(seen) == span) return;
  Indices usable;
  std::copy_if(periods.begin(), periods.end(), std::back_inserter(usable), [&](Index period) {
    return real(period) >= tuning.shortest_cycle_with_absences &&
           tuning.least_closed_cycles * real(period) <= real(span);
  });
  for (Index i = length(usable) - 1; i >= 0; --i) {
    if (closed && closed->period != usable[i]) continue;
    const Indices absent = absent_phases(values, seen.front(), seen.back(), usable[i], usable[0], tuning);
    if (absent.empty()) continue;
    Indices phases = closed ? closed->phases : Indices();
    phases.insert(phases.end(), absent.begin(), absent.end());
    std::sort(phases.begin(), phases.end());
    closed = ClosedPhases{usable[i], phases, absent};
    return;
  }
}

// A driver shuts the series if it has two values, and the series is 0 whenever it leaves one of them, more
// often than chance would explain. Zeros that were `found` already are no evidence.
std::vector<ShuttingDriver> shutting_drivers(const ZerosInput& input, const Indices& active,
                                             const FoundZeros& found, const Tuning& tuning) {
  std::vector<ShuttingDriver> shutting;
  for (Index j = 0; j < input.drivers.cols(); ++j) {
    const Range open = range_at(input.drivers, j, active);
    if (open.low != open.high) continue;
    const auto is_away = [&](Index t) { return std::abs(input.drivers(t, j) - open.low) > 0; };
    const Range away = range_at(input.drivers, j, times_where(input.values.size(), is_away));
    Tally while_open, while_away;
    for (const Index t : present_times(input.values)) {
      if (t < found.launch.value_or(0) || is_closed(found.closed, t)) continue;
      (is_away(t) ? while_away : while_open).add(input.values[t] == 0);
    }
    if (away.low == away.high && while_open.chance_of(while_away.times) < tuning.zeros_alpha)
      shutting.push_back({j, open.low});
  }
  return shutting;
}

}  // namespace

FoundZeros find_zeros(const ZerosInput& input, const Tuning& tuning) {
  const Span values = input.values;
  const auto covers = [&](const Matrix& columns) {
    return columns.cols() == 0 || columns.rows() == values.size();
  };
  require(covers(input.marks) && covers(input.drivers), "argument", "Each time needs its regressors.");
  Indices periods;
  for (const double period : input.periods) {
    if (period >= 1 && keeps_places(period)) periods.push_back(nearest_whole(period));
  }
  const Indices active = times_where(values.size(), [&](Index t) { return values[t] > 0; });
  const bool has_zeros = input.seeks_zeros && Range(values).low == 0 && !active.empty();
  FoundZeros found = has_zeros ? unmarked_zeros(input, active, periods, tuning) : FoundZeros();
  if (input.seeks_absent) add_absent_phases(found.closed, values, periods, tuning);
  if (has_zeros) found.shutting = shutting_drivers(input, active, found, tuning);
  if (!periods.empty()) found.longest_period = periods.back();
  return found;
}

}  // namespace bj
