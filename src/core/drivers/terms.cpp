#include "terms.h"

#include <cmath>

namespace bj {
namespace {

// An event may act on so many days before and after it. In coarser data those are rows.
constexpr Index kDaysAround = 3;

// A curve needs this many distinct values for each of its knots, of which it has at most so many.
constexpr Index kValuesForKnot = 5, kMostKnots = 7;

// A log is followed down to this share of the least value seen, so that a price of 0 has a finite effect.
constexpr double kLeastForLog = 0.25;

// A median of fewer weeks would follow the events themselves.
constexpr Index kWeeksForProfile = 8;

Vector sorted_values(Index driver, const Drivers& drivers) {
  Vector values = drivers.values.column(driver, drivers.values.rows());
  std::sort(values.begin(), values.end());
  return values;
}

// A driver marks events if it is at its usual value most of the time, as a holiday or a promotion is.
bool marks_events(const Vector& sorted, double usual) {
  return 2 * std::count(sorted.begin(), sorted.end(), usual) > length(sorted);
}

Form line(Index driver, Index lag, double decay = 0) {
  return {{{driver, Shape::kLine, lag, decay, 0}}, false};
}

// A broken line with knots at quantiles, whose number grows as the cube root of the rows. It has no terms if
// the driver has too few values.
Form curve(Index driver, const Drivers& drivers, Index rows, Index lag, double decay) {
  Vector values = column_of({driver, Shape::kLine, 0, decay, 0}, drivers);
  std::sort(values.begin(), values.end());
  Vector distinct = values;
  distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
  const Index knots =
      std::min({static_cast<Index>(std::cbrt(real(rows))), length(distinct) / kValuesForKnot, kMostKnots});
  Form form{{}, false};
  double last = values.front();
  for (Index k = 1; k <= knots; ++k) {
    const double knot = values[length(values) * k / (knots + 1)];
    if (knot == last || knot == values.back()) continue;
    last = knot;
    const double at = knot + drivers.usual[driver];
    if (2 * k <= knots + 1) form.terms.push_back({driver, Shape::kBelow, lag, decay, at});
    if (2 * k >= knots + 1) form.terms.push_back({driver, Shape::kAbove, lag, decay, at});
  }
  return form;
}

// The factors of running means whose values are on average 1, 3 and 9 periods old. In a day of hours they
// span some hours, a day and three days.
Vector decays(Index day) {
  const double fine = real(day);
  Vector ages = day > 1 ? Vector{fine / 8, fine / 2, 2 * fine} : Vector{1, 3, 9};
  for (double& age : ages) age /= 1 + age;
  return ages;
}

std::vector<Form> without_empty(std::vector<Form> forms) {
  forms.erase(std::remove_if(forms.begin(), forms.end(), [](const Form& form) { return form.terms.empty(); }),
              forms.end());
  return forms;
}

double shaped(const Term& term, double value) {
  switch (term.shape) {
    case Shape::kLog:
      return std::log(std::max(value, term.knot));
    case Shape::kAbove:
      return std::max(value - term.knot, 0.0);
    case Shape::kBelow:
      return std::max(term.knot - value, 0.0);
    default:
      return value;
  }
}

double median_of(Vector values) {
  values.erase(std::remove_if(values.begin(), values.end(), [](double one) { return std::isnan(one); }),
               values.end());
  if (values.empty()) return kNaN;
  const auto middle = values.begin() + (length(values) - 1) / 2;
  std::nth_element(values.begin(), middle, values.end());
  return *middle;
}

}  // namespace

Vector column_of(const Term& term, const Drivers& drivers) {
  const Index size = drivers.values.rows();
  const double usual = drivers.usual[term.driver], at_usual = shaped(term, usual);
  Vector column(size);
  // Before the first row the driver is taken to have been as it is there, and after the last as usual.
  double smoothed = size > 0 ? drivers.values(0, term.driver) : usual;
  for (Index t = 0; t < size; ++t) {
    const Index source = std::max<Index>(t - term.lag, 0);
    const double value = source < size ? drivers.values(source, term.driver) : usual;
    smoothed = value + term.decay * (smoothed - value);
    column[t] = shaped(term, smoothed) - at_usual;
    if (term.shape == Shape::kByDay)
      column[t] *= drivers.profile[(t + drivers.shift) % length(drivers.profile)];
  }
  return column;
}

std::vector<Form> prompt_forms(Index driver, const Drivers& drivers, Index rows, bool logs) {
  const Vector sorted = sorted_values(driver, drivers);
  const Index day = drivers.day;
  std::vector<Form> forms;
  if (logs && sorted.front() > 0)
    forms.push_back({{{driver, Shape::kLog, 0, 0, kLeastForLog * sorted.front()}}, true});
  forms.push_back({line(driver, 0).terms, true});
  forms.push_back(curve(driver, drivers, rows, 0, 0));
  if (marks_events(sorted, drivers.usual[driver])) {
    forms.push_back({{{driver, Shape::kByDay, 0, 0, 0}}, false});
    for (Index days = 1; days <= kDaysAround; ++days)
      forms.insert(forms.end(), {line(driver, days * day), line(driver, -days * day)});
    forms.push_back(line(driver, 1, decays(day)[1]));
    return without_empty(std::move(forms));
  }
  forms.insert(forms.end(), {line(driver, 1), line(driver, 2)});
  forms.push_back(day > 1 ? line(driver, day) : curve(driver, drivers, rows, 1, 0));
  for (const double decay : decays(day))
    forms.insert(forms.end(), {line(driver, 1, decay), curve(driver, drivers, rows, 1, decay)});
  return without_empty(std::move(forms));
}

std::vector<Form> delayed_forms(Index driver, const Drivers& drivers, Index rows, Index delay) {
  std::vector<Form> forms{line(driver, delay)};
  for (const double decay : decays(drivers.day)) forms.push_back(line(driver, delay, decay));
  for (const Index lag : {delay - 1, delay + 1, delay - 2, delay + 2}) {
    if (lag > 0) forms.push_back(line(driver, lag));
  }
  forms.push_back(curve(driver, drivers, rows, delay, 0));
  return without_empty(std::move(forms));
}

Vector weekly_profile(Span series, Index day, Index week) {
  Vector profile(week);
  if (series.size() < kWeeksForProfile * week) return profile;
  for (Index point = 0; point < week; ++point) {
    Vector values;
    for (Index t = point; t < series.size(); t += week) values.push_back(series[t]);
    profile[point] = median_of(std::move(values));
  }
  for (Index hour = 0; hour < std::min(day, week); ++hour) {
    double quietest = kInfinity;
    for (Index point = hour; point < week; point += day) quietest = std::fmin(quietest, profile[point]);
    for (Index point = hour; point < week; point += day)
      profile[point] = std::isnan(profile[point]) ? 0 : profile[point] - quietest;
  }
  return profile;
}

}  // namespace bj
