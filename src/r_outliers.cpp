// The search for outliers.
#include "core/outliers/search.h"
#include "r_bridge.h"

// A decay of NA stands for an innovational outlier.
// [[Rcpp::export(rng = false)]]
SEXP cpp_find_outliers(SEXP y, SEXP xreg, const std::string& constant, SEXP orders, SEXP coefs, SEXP fixed,
                       SEXP decays, double critical, int most) {
  return bridge::run([&](bj::Monitor& monitor) {
    bj::OutlierOptions options{bridge::span(fixed).copy(), bridge::span(decays).copy(), critical,
                               bridge::count(most, 100000)};
    for (double& decay : options.decays) decay = std::isnan(decay) ? bj::kInnovational : decay;
    const bj::FoundOutliers found = bj::find_outliers(bridge::spec(orders), bridge::span(coefs),
                                                      bridge::data(y, xreg, constant), options, monitor);
    std::vector<int> index;
    std::vector<int> kind;
    bj::Vector statistic;
    for (const bj::FoundOutlier& outlier : found.outliers) {
      index.push_back(static_cast<int>(outlier.time + 1));
      kind.push_back(static_cast<int>(outlier.kind + 1));
      statistic.push_back(outlier.statistic);
    }
    return bridge::Result::record()
        .add("index", std::move(index))
        .add("kind", std::move(kind))
        .add("statistic", std::move(statistic))
        .add("arma", found.arma)
        .add("truncated", found.truncated);
  });
}
