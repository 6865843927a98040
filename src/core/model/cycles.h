// What follows from the length of a cycle, and its harmonics. Lists of periods have the shortest first.
#pragma once

#include "../base/types.h"

namespace bj {

// With a longer seasonal period a candidate takes milliseconds, so only a few orders are tried.
inline constexpr Index kLongestShortPeriod = 60;

// Past this period a seasonal factor is too slow, and harmonics serve alone.
inline constexpr Index kLongestFactor = 700;

// A period within this share of another counts as that one, as 52 does for 52.18.
inline constexpr double kPeriodTolerance = 0.005;

Index nearest_whole(double period);

// Whether a seasonal factor could have exactly this period.
bool is_whole_period(double period);

// A year of weeks or days is mostly smooth, and its dates do not keep their places.
bool is_yearly(double period);

// Days of the week, hours and months keep their places in their cycles. Weeks do not keep theirs in the year.
inline bool keeps_places(double period) { return is_whole_period(period) && !is_yearly(period); }

// The whole period of the first cycle, if that is no longer than `longest`; otherwise 1.
Index shortest_period(Span periods, Index longest = kLongestFactor);

// The `day` is the first cycle if that keeps its places, and otherwise 1. The `week` is a later one that is a
// few days long, or else the day.
struct DayAndWeek {
  explicit DayAndWeek(Span periods);

  Index day = 1, week = 1;
};

// The sine and the cosine of a harmonic at positions 1 to `rows`. The sine is left out where it is always 0.
std::vector<Vector> harmonic_columns(double period, Index harmonic, Index rows);

}  // namespace bj
