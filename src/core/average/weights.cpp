#include "weights.h"

#include <map>

#include "../base/linalg.h"

namespace bj {
namespace {

// The loss in some cases as a quadratic `form` in the weights of the views that are `present` in them.
struct Loss {
  Mask present;
  Matrix form;
};

// The score is the integral of the squared gap between the distribution function and the step at the actual
// value. Each view is taken at the knots of a shape, so that the integral is a sum.
Loss loss_in_case(const Views& views, Index at, double actual, double* medians) {
  struct Jump {
    double value, size;
    Index view;
  };
  static const Vector sizes = [] {
    Vector below(kShapeKnots, 1);
    for (Index k = 0; k + 1 < kShapeKnots; ++k) below[k] = normal_cdf(shape_score(k) + kShapeStep / 2);
    for (Index k = kShapeKnots - 1; k > 0; --k) below[k] -= below[k - 1];
    return below;
  }();
  const Index count = length(views.forecasts);
  Loss loss{Mask(count), Matrix(count, count)};
  std::vector<Jump> jumps{{actual, -1, -1}};
  for (Index view = 0; view < count; ++view) {
    if (!views.has(view, at)) continue;
    const Marginal marginal(views.forecasts[view], at, views.support);
    for (Index k = 0; k < kShapeKnots; ++k)
      jumps.push_back({marginal.quantile(shape_score(k)), sizes[k], view});
    medians[view] = marginal.quantile(0);
    loss.present[view] = 1;
  }
  std::sort(jumps.begin(), jumps.end(), [](const Jump& a, const Jump& b) { return a.value < b.value; });
  Vector gaps(count);
  for (Index j = 0; j + 1 < length(jumps); ++j) {
    for (Index view = 0; view < count; ++view) {
      if (jumps[j].view == view || (jumps[j].view < 0 && loss.present[view] != 0))
        gaps[view] += jumps[j].size;
    }
    for (Index a = 0; a < count; ++a) {
      const double area = (jumps[j + 1].value - jumps[j].value) * gaps[a];
      for (Index b = 0; b < count; ++b) loss.form(a, b) += area * gaps[b];
    }
  }
  return loss;
}

// The loss at some weights. It adds its derivatives by them to those that are given, with the curvature of
// Gauss and Newton.
double value_of(const Loss& loss, Span weights, Vector* slopes = nullptr, Matrix* curvature = nullptr) {
  const Index count = weights.size();
  Vector shares(count);
  double total = 0;
  for (Index a = 0; a < count; ++a) total += shares[a] = loss.present[a] != 0 ? weights[a] : 0;
  if (!(total > 0)) return 0;
  for (double& share : shares) share /= total;
  const Vector pulls = times(loss.form, shares);
  const double value = dot(shares, pulls);
  for (Index a = 0; slopes != nullptr && a < count; ++a) {
    if (loss.present[a] == 0) continue;
    (*slopes)[a] += 2 * (pulls[a] - value) / total;
    for (Index b = 0; b < count; ++b) {
      if (loss.present[b] != 0)
        (*curvature)(a, b) += 2 * (loss.form(a, b) - pulls[a] - pulls[b] + value) / square(total);
    }
  }
  return value;
}

// No view falls further behind another than this in the log of its weight, so each can stand in for the
// others.
constexpr double kLeastTilt = -25;

// The weights are the priors times exp(tilts), in proportion.
class Stacking {
 public:
  Stacking(const std::map<Mask, Loss>& losses, Span priors, double cases)
      : losses_(losses), priors_(priors), cases_(cases) {}

  Vector best_weights() const {
    Vector tilts(priors_.size());
    double least = objective(tilts);
    for (int round = 0; round < 50 && std::isfinite(least); ++round) {
      const Vector step = newton_step(tilts);
      const double before = least;
      for (double stride = 1; stride > 1e-3 && least == before; stride /= 2) {
        Vector tried = tilts;
        add_multiple(tried.data(), stride, step);
        const double top = *std::max_element(tried.begin(), tried.end());
        for (double& tilt : tried) tilt = std::max(tilt - top, kLeastTilt);
        if (const double value = objective(tried); value < least) least = value, tilts = tried;
      }
      if (before - least < 1e-9) break;
    }
    return weights_at(tilts);
  }

 private:
  Vector weights_at(const Vector& tilts) const {
    Vector weights(tilts.size());
    double total = 0;
    for (Index a = 0; a < length(tilts); ++a) total += weights[a] = priors_[a] * std::exp(tilts[a]);
    for (double& weight : weights) weight /= total;
    return weights;
  }

  double loss_at(const Vector& weights, Vector* slopes = nullptr, Matrix* curvature = nullptr) const {
    double sum = 1e-20;  // the losses are in units of that at the prior weights
    for (const auto& group : losses_)
      sum += std::max(value_of(group.second, weights, slopes, curvature), 0.0);
    return sum;
  }

  double objective(const Vector& tilts) const {
    const Vector weights = weights_at(tilts);
    double divergence = 0;
    for (Index a = 0; a < length(tilts); ++a) {
      if (weights[a] > 0) divergence += weights[a] * std::log(weights[a] / priors_[a]);
    }
    return cases_ * std::log(loss_at(weights)) + divergence;
  }

  // At the minimum each tilt is minus the slope of N log(loss) by that weight, but for a constant.
  Vector newton_step(const Vector& tilts) const {
    const Index count = length(tilts);
    const Vector weights = weights_at(tilts);
    Vector slopes(count), residuals(count);
    Matrix curvature(count, count), system = Matrix::identity(count);
    const double unit = cases_ / loss_at(weights, &slopes, &curvature);
    for (Index a = 0; a < count; ++a) {
      residuals[a] = priors_[a] > 0 ? -tilts[a] - unit * slopes[a] : kLeastTilt;
      for (Index b = 0; b < count && priors_[a] > 0; ++b) system(a, b) += unit * curvature(a, b) * weights[b];
    }
    return solve(system, residuals);
  }

  const std::map<Mask, Loss>& losses_;
  Span priors_;
  double cases_;
};

void add_loss(std::map<Mask, Loss>& sums, const Loss& loss, double weight) {
  auto found = sums.find(loss.present);
  if (found == sums.end())
    found = sums.emplace(loss.present, Loss{loss.present, Matrix(loss.form.rows(), loss.form.rows())}).first;
  add_multiple(found->second.form.row(0), weight, loss.form.values());
}

// The cases of one lead. Their number is Kish's effective one, with each case counted by its loss at the
// prior weights. So a stretch in which nothing happens adds nothing, and one wild value is about one case.
struct LeadEvidence {
  std::map<Mask, Loss> losses;
  double sum = 0, squares = 0;

  double cases() const { return squares > 0 ? square(sum) / squares : 0; }
};

// Replaces a share of the loss of the mixture by the weighted mean of the views' own, which are on the
// diagonal.
void add_own_losses(Matrix& form, double share) {
  for (Index a = 0; a < form.rows(); ++a) {
    for (Index b = 0; b < form.rows(); ++b)
      form(a, b) += share * ((form(a, a) + form(b, b)) / 2 - form(a, b));
  }
}

// Each lead borrows the evidence of the others, by a kernel in the log of the lead.
Vector weights_at_lead(double lead, const std::vector<LeadEvidence>& tested, Span leads, Span priors,
                       const WeightRules& rules) {
  std::map<Mask, Loss> losses;
  Vector worth(tested.size());
  double cases = 0, kernels = 0;
  for (Index k = 0; k < leads.size(); ++k) {
    const double kernel = std::exp(-square(std::log(leads[k] / lead) / rules.lead_width) / 2);
    cases += worth[k] = kernel * tested[k].cases();
    kernels += kernel;
  }
  for (Index k = 0; k < leads.size(); ++k) {
    if (!(worth[k] > 0)) continue;
    for (const auto& group : tested[k].losses)
      add_loss(losses, group.second, worth[k] / cases / tested[k].sum);
  }
  for (auto& group : losses) add_own_losses(group.second.form, rules.own_share);
  cases /= kernels;
  return Stacking(losses, priors, rules.trust * square(cases) / (cases + rules.cases_for_trust))
      .best_weights();
}

}  // namespace

Weighing weigh_views(const Views& views, Span priors, const Evidence& evidence, const WeightRules& rules,
                     Monitor& monitor) {
  const Index count = priors.size(), cases = views.cases(), leads = evidence.leads.size();
  require(count == length(views.forecasts) && evidence.actual.size() == cases &&
              evidence.worth.size() == cases && length(evidence.lead_of_case) == cases,
          "argument", "Each view needs its prior weight, and each case its value, worth and lead.");
  Weighing result{Matrix(leads, count), Matrix(cases, count + 1, kNaN), Matrix(cases, count + 1, kNaN)};
  std::vector<Loss> losses;
  Vector at_priors(cases);
  double unit = 0;  // keeps the squares within range
  for (Index at = 0; at < cases; ++at, monitor.check()) {
    require(evidence.lead_of_case[at] < leads && std::isfinite(evidence.actual[at]), "argument",
            "A case has no lead or no value.");
    losses.push_back(loss_in_case(views, at, evidence.actual[at], result.medians.row(at)));
    at_priors[at] = value_of(losses[at], priors);
    if (std::isfinite(at_priors[at])) unit = std::max(unit, at_priors[at]);
  }
  std::vector<LeadEvidence> tested(leads);
  for (Index at = 0; at < cases; ++at) {
    if (!(at_priors[at] > 0 && at_priors[at] <= unit)) continue;
    LeadEvidence& lead = tested[evidence.lead_of_case[at]];
    add_loss(lead.losses, losses[at], evidence.worth[at] / unit);
    lead.sum += evidence.worth[at] * at_priors[at] / unit;
    lead.squares += evidence.worth[at] * square(at_priors[at] / unit);
  }
  for (Index k = 0; k < leads; ++k, monitor.check()) {
    const Vector weights = weights_at_lead(evidence.leads[k], tested, evidence.leads, priors, rules);
    std::copy(weights.begin(), weights.end(), result.weights.row(k));
  }
  for (Index at = 0; at < cases; ++at) {
    const Span weights(result.weights.row(evidence.lead_of_case[at]), count);
    for (Index view = 0; view < count; ++view) {
      if (losses[at].present[view] != 0) result.losses(at, view) = losses[at].form(view, view);
    }
    result.medians(at, count) = Pool(views, at, weights).quantile(0);
    if (!std::isnan(result.medians(at, count))) result.losses(at, count) = value_of(losses[at], weights);
  }
  return result;
}

}  // namespace bj
