#include "r_member.h"

#include <cmath>

using bj::Index;

namespace bridge {
namespace {

// The covariances of the first `count` coefficients come from finite differences, which give at most seven
// digits. Without the noise beyond those, a saved average takes less room.
bj::Matrix rounded(bj::Matrix covariance, Index count) {
  constexpr int kBits = 29;
  for (Index i = 0; i < std::min(count, covariance.rows()); ++i) {
    for (Index j = i; j < covariance.cols(); ++j) {
      int exponent = 0;
      const double fraction = std::frexp(covariance(i, j), &exponent);
      covariance(i, j) = covariance(j, i) =
          std::ldexp(std::round(std::ldexp(fraction, kBits)), exponent - kBits);
    }
  }
  return covariance;
}

std::vector<bj::Vector> transients_of(SEXP member) {
  return each(items(field(member, "transients")), [](SEXP values) { return span(values).copy(); });
}

}  // namespace

bj::Indices free_coefficients(SEXP member) {
  const Integers mask = integers(field(member, "mask"));
  bj::Indices free;
  for (Index j = 0; j < bj::length(mask); ++j) {
    if (mask[j] != 0) free.push_back(j);
  }
  return free;
}

double count_estimates(SEXP member) {
  Index count = bj::length(free_coefficients(member));
  for (const bj::Vector& values : transients_of(member))
    count += bj::length(values) - std::count(values.begin(), values.end(), 0.0);
  return bj::real(count);
}

bj::Matrix full_covariance(SEXP member) {
  const bj::Matrix given = matrix(field(member, "var.coef"));
  const bj::Indices free = free_coefficients(member);
  if (given.rows() == 0) return {};
  bj::require(given.rows() == bj::length(free) && given.cols() == given.rows(), "argument",
              "The covariance does not match the coefficients.");
  const Index size = Rf_xlength(field(member, "mask"));
  bj::Matrix full(size, size);
  for (Index i = 0; i < given.rows(); ++i) {
    for (Index j = 0; j < given.rows(); ++j) full(free[i], free[j]) = given(i, j);
  }
  return full;
}

bj::Member member(SEXP member) {
  return {factors(field(member, "orders")),
          constant(text(field(member, "constant"))),
          span(field(member, "coef")).copy(),
          full_covariance(member),
          number(member, "sigma2"),
          number(member, "df"),
          count_estimates(member),
          start(text(field(member, "start"))),
          transients_of(member)};
}

Result member_result(const bj::Member& member, const bj::Scale& scale) {
  const bool estimated = member.free > 0;
  Result result =
      Result::record()
          .add("orders", shown_orders(member.factors))
          .add("constant", constant_name(member.constant))
          .add("coef", member.coefs)
          .add("mask", bj::Mask(member.coefs.size(), estimated ? 1 : 0))
          .add("var.coef", estimated ? rounded(member.covariance, member.arma_count()) : bj::Matrix())
          .add("sigma2", member.variance)
          .add("df", member.df)
          .add("start", start_name(member.start))
          .add("scale", scale_result(scale));
  if (!member.transients.empty())
    result.add("transients", Result::List(member.transients.begin(), member.transients.end()));
  return result;
}

Result shown_orders(bj::Factors factors) {
  const auto is_empty = [](const bj::Factor& factor) { return factor.p + factor.d + factor.q == 0; };
  if (!factors.empty() && std::all_of(factors.begin() + 1, factors.end(), is_empty)) factors.resize(1);
  return orders_frame(factors);
}

bj::Scale scale(SEXP transform) {
  if (Rf_isNull(transform)) return {};
  return bj::BoxCox{number(transform, "lambda"), number(transform, "origin")};
}

Result scale_result(const bj::Scale& scale) {
  return scale ? Result::record(2).add("lambda", scale->lambda).add("origin", scale->origin) : Result();
}

bj::Response response(SEXP response, bj::Span input) {
  const auto lags = [&](const char* name) { return count(Rf_asInteger(field(response, name)), 100000000); };
  bj::Response result(input, lags("delay"), lags("numerator"), lags("denominator"),
                      flag(response, "at_rest"));
  if (SEXP rows = field(response, "rows"); !Rf_isNull(rows)) result.observe_at(positions(rows));
  return result;
}

bj::Regressors columns(SEXP xreg, Index rows, bj::Source source) {
  bj::Regressors result{rows};
  if (Rf_isNull(xreg)) return result;
  bj::require(Rf_isMatrix(xreg) && Rf_nrows(xreg) == rows, "regressor",
              "The regressors must have a row for each time.");
  result.values.reserve(Rf_xlength(xreg));
  for (Index j = 0; j < Rf_ncols(xreg); ++j) result.add(span(xreg).slice(j * rows, rows), source);
  return result;
}

bj::Regressors regressors(SEXP terms, Index rows) {
  bj::Regressors result = columns(field(terms, "xreg"), rows);
  for (SEXP one : items(field(terms, "responses"))) {
    result.inputs.push_back(std::make_shared<const bj::Vector>(span(field(one, "input")).copy()));
    result.responses.push_back(response(one, *result.inputs.back()));
  }
  result.unusable = positions(field(terms, "unusable"), rows);
  return result;
}

}  // namespace bridge
