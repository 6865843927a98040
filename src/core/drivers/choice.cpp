#include "choice.h"

#include <cmath>

#include "../base/linalg.h"
#include "errors.h"

namespace bj {
namespace {

// The pilot and the regression are fitted in turn so many times.
constexpr int kRounds = 3;

// So many harmonics compete with the drivers for a yearly cycle.
constexpr Index kHarmonics = 4;

// The columns to choose from. The drivers' terms come first.
struct Candidates {
  std::vector<Term> terms;
  std::vector<Vector> columns;
  std::vector<Group> groups;

  void add(std::vector<Vector> added, double cost, double cost_alone = 0, Index owner = -1) {
    groups.push_back({{}, cost, cost_alone, owner});
    for (Vector& column : added)
      groups.back().columns.push_back(length(columns)), columns.push_back(std::move(column));
  }

  void add(const Form& form, const Drivers& drivers, double cost, double cost_alone) {
    std::vector<Vector> added;
    for (const Term& term : form.terms) terms.push_back(term), added.push_back(column_of(term, drivers));
    add(std::move(added), cost, cost_alone, form.terms[0].driver);
  }
};

// A line, harmonics and the other regressors. They are tried first, so that no driver is kept as a stand-in.
void add_rivals(const DriverProblem& problem, double cost, Candidates& candidates) {
  const Index size = problem.series.size(), before = length(candidates.groups);
  const auto over_time = [&](const auto& value) {
    Vector column(size);
    for (Index t = 0; t < size; ++t) column[t] = value(real(t));
    return column;
  };
  for (Index j = 0; j < problem.beside.cols(); ++j) candidates.add({problem.beside.column(j, size)}, 0);
  candidates.add({over_time([](double t) { return t; })}, cost);
  for (Index k = 1; k <= kHarmonics && real(2 * k) < problem.year; ++k) {
    const double speed = 2 * kPi * real(k) / problem.year;
    candidates.add({over_time([&](double t) { return std::sin(speed * t); }),
                    over_time([&](double t) { return std::cos(speed * t); })},
                   cost);
  }
  std::rotate(candidates.groups.begin(), candidates.groups.begin() + before, candidates.groups.end());
}

// For each driver, the lag from 1 to `longest` at which its errors are most correlated with those of `left`.
// That is Box and Jenkins's prewhitening, by the filter of the noise.
Indices likeliest_delays(const Drivers& drivers, Span left, const Model& noise, Index longest,
                         Monitor& monitor) {
  std::vector<Vector> columns;
  for (Index j = 0; j < drivers.values.cols(); ++j) columns.push_back(drivers.values.column(j, left.size()));
  const Errors errors(columns, {}, left, noise, drivers, monitor);
  const Vector response = errors.column(length(columns));
  Indices delays(columns.size(), 1);
  for (Index j = 0; j < length(columns); ++j) {
    const Vector driver = errors.column(j);
    double strongest = 0;
    for (Index lag = 1; lag <= longest; ++lag) {
      const Index count = left.size() - lag;
      const double size = std::abs(dot(Span(driver).slice(0, count), Span(response).slice(lag, count)));
      if (size > strongest) strongest = size, delays[j] = lag;
    }
  }
  return delays;
}

// Each cost is the log of prior odds, so it grows with the number of drivers and delays that had a chance. A
// driver that is known only up to now must act with a delay, so its first lag is no surprise.
Candidates candidates_for(const DriverProblem& problem, const DriverRules& rules, const Indices& delays,
                          Index longest) {
  const Drivers& drivers = problem.drivers;
  const Index rows = problem.series.size() / drivers.day;
  const double many = std::log(real(drivers.values.cols()));
  Candidates candidates;
  for (Index j = 0; j < drivers.values.cols(); ++j) {
    if (drivers.past[j] != 0) continue;
    for (const Form& form : prompt_forms(j, drivers, rows, problem.logs))
      candidates.add(form, drivers, form.plain ? rules.cost_of_driver : rules.cost_of_form,
                     many + (form.plain ? 0 : rules.cost_of_surprise));
  }
  for (Index j = 0; j < drivers.values.cols(); ++j) {
    if (drivers.past[j] == 0 && delays[j] <= 2) continue;  // the prompt forms have those lags
    for (const Form& form : delayed_forms(j, drivers, rows, delays[j]))
      candidates.add(form, drivers, rules.cost_of_form + (drivers.past[j] != 0 ? 0 : std::log(real(longest))),
                     many + (drivers.past[j] != 0 ? std::log(real(longest)) : rules.cost_of_surprise));
  }
  add_rivals(problem, rules.cost_of_driver, candidates);
  return candidates;
}

// The series less its regression on all the columns.
Vector left_by(const Matrix& coefs, const Candidates& candidates, const DriverProblem& problem) {
  Vector left = problem.series.copy();
  for (Index t = 0; t < length(left); ++t) {
    const double* row = coefs.row(hour_of(t, problem.drivers, coefs.rows()));
    for (Index k = 0; k < coefs.cols(); ++k) {
      if (row[k] != 0) left[t] -= row[k] * candidates.columns[k][t];
    }
  }
  return left;
}

// The noise at every time of the day is taken to be like that at the time when it changes most.
Pilot noise_of(const Vector& left, Index day, Index week, Monitor& monitor) {
  Vector busiest;
  double most = -1;
  for (Index first = 0; first < day; ++first) {
    Vector days;
    double change = 0;
    for (Index t = first; t < length(left); t += day) {
      if (t >= day) change += std::fmax(std::abs(left[t] - left[t - day]), 0);
      days.push_back(left[t]);
    }
    if (change > most) most = change, busiest = std::move(days);
  }
  return fit_pilot(busiest, std::max<Index>(week / day, 1), monitor);
}

// The terms that have a coefficient in any of the estimates, of which the last is that of the whole series.
Indices used_terms(const std::vector<HourlyFit>& fits, Index terms) {
  Indices used;
  for (Index k = 0; k < terms; ++k) {
    const auto uses = [&](const HourlyFit& fit) {
      const Vector coefs = fit.coefs.column(k, fit.coefs.rows());
      return std::any_of(coefs.begin(), coefs.end(), [](double coef) { return coef != 0; });
    };
    if (std::any_of(fits.begin(), fits.end(), uses)) used.push_back(k);
  }
  return used;
}

DriverChoice choice_of(std::vector<HourlyFit> fits, const Candidates& candidates, Index drivers,
                       Pilot noise) {
  const Indices used = used_terms(fits, length(candidates.terms));
  const HourlyFit& whole = fits.back();
  DriverChoice choice{
      {}, {}, Matrix(whole.coefs.rows(), length(used) * length(used)), Vector(drivers), {}, std::move(noise),
      0};
  for (Index g = 0; g < length(candidates.groups); ++g) {
    const Index column = candidates.groups[g].columns[0];
    if (column < length(candidates.terms)) choice.gains[candidates.terms[column].driver] += whole.gains[g];
  }
  for (const Index k : used)
    choice.regression.terms.push_back(candidates.terms[k]), choice.by_hour.push_back(whole.by_hour[k]);
  for (Index hour = 0; hour < whole.coefs.rows(); ++hour) {
    double* next = choice.covariances.row(hour);
    for (const Index a : used) {
      for (const Index b : used) *next++ = whole.covariances[hour](a, b);
    }
  }
  for (HourlyFit& fit : fits) fit.coefs.keep_columns(used), choice.earlier.push_back(std::move(fit.coefs));
  choice.regression.coefs = std::move(choice.earlier.back());
  choice.earlier.pop_back();
  return choice;
}

}  // namespace

DriverChoice choose_drivers(const DriverProblem& problem, const DriverRules& rules, const Indices& ends,
                            Monitor& monitor) {
  const Drivers& drivers = problem.drivers;
  const Index size = problem.series.size();
  require(size > 1 && drivers.values.rows() == size && drivers.values.cols() > 0 &&
              (problem.beside.cols() == 0 || problem.beside.rows() == size) &&
              std::is_sorted(ends.begin(), ends.end()) && (ends.empty() || ends.back() <= size),
          "argument", "Each value of the series needs its drivers.");
  const Index longest = std::clamp<Index>(size / 4, 1, std::max(rules.longest_delay, drivers.day));
  Vector left = problem.series.copy();
  Indices delays;
  for (int round = 1;; ++round) {
    Pilot noise = noise_of(left, drivers.day, problem.week, monitor);
    const Model filter(noise.spec, noise.coefs);
    if (round == 1) delays = likeliest_delays(drivers, left, filter, longest, monitor);
    const Candidates candidates = candidates_for(problem, rules, delays, longest);
    Errors errors(candidates.columns, candidates.groups, problem.series, filter, drivers, monitor);
    const Errors remaining({}, {}, left, filter, drivers, monitor);
    errors.weigh_by(remaining, rules.largest_error);
    Indices all_ends = round == kRounds ? ends : Indices{};
    all_ends.push_back(size);
    std::vector<HourlyFit> fits = errors.regressions(candidates.groups, all_ends, monitor);
    left = left_by(fits.back().coefs, candidates, problem);
    if (round < kRounds) continue;
    DriverChoice choice = choice_of(std::move(fits), candidates, drivers.values.cols(), std::move(noise));
    choice.deviation = Errors({}, {}, left, filter, drivers, monitor).deviation();
    return choice;
  }
}

}  // namespace bj
