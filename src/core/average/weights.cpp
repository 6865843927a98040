#include "weights.h"

#include "../base/linalg.h"

namespace bj {
namespace {

// The pool's medians serve only a mean error that is reported, so one step of their search will mostly do.
constexpr double kRoughMedian = 0.1;

// No view falls further behind another than this in the log of its weight, so each can stand in for the
// others.
constexpr double kLeastTilt = -25;

// The weights are the priors times exp(tilts), in proportion.
class Stacking {
 public:
  Stacking(const Losses& losses, Span priors) : losses_(losses), priors_(priors) {}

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
      if (before - least < 1e-6) break;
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

  double objective(const Vector& tilts) const {
    const Vector weights = weights_at(tilts);
    double divergence = 0;
    for (Index a = 0; a < length(tilts); ++a) {
      if (weights[a] > 0) divergence += weights[a] * std::log(weights[a] / priors_[a]);
    }
    return losses_.worth * std::log(losses_.at(weights)) + divergence;
  }

  // At the minimum each tilt is minus the slope of N log(loss) by that weight, but for a constant.
  Vector newton_step(const Vector& tilts) const {
    const Index count = length(tilts);
    const Vector weights = weights_at(tilts);
    Vector slopes(count), residuals(count);
    Matrix curvature(count, count), system = Matrix::identity(count);
    const double unit = losses_.worth / losses_.at(weights, &slopes, &curvature);
    for (Index a = 0; a < count; ++a) {
      residuals[a] = priors_[a] > 0 ? -tilts[a] - unit * slopes[a] : kLeastTilt;
      for (Index b = 0; b < count && priors_[a] > 0; ++b) system(a, b) += unit * curvature(a, b) * weights[b];
    }
    return solve(system, residuals);
  }

  const Losses& losses_;
  Span priors_;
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
void add_own_losses(Loss& loss, double share) {
  Matrix& form = loss.form;
  for (Index a = 0; a < form.rows(); ++a) {
    for (Index b = 0; b < form.rows(); ++b) {
      if (loss.present[a] && loss.present[b])
        form(a, b) += share * ((form(a, a) + form(b, b)) / 2 - form(a, b));
    }
  }
}

// A lead borrows the evidence of the others, by a kernel of this `width` in the log of the lead.
Losses losses_near(double lead, double width, const std::vector<LeadEvidence>& tested, Span leads,
                   const Tuning& tuning) {
  std::map<Mask, Loss> losses;
  Vector worth(tested.size());
  double cases = 0, kernels = 0;
  for (Index k = 0; k < leads.size(); ++k) {
    const double kernel = std::exp(-square(std::log(leads[k] / lead) / width) / 2);
    cases += worth[k] = kernel * tested[k].cases();
    kernels += kernel;
  }
  for (Index k = 0; k < leads.size(); ++k) {
    if (!(worth[k] > 0)) continue;
    for (const auto& group : tested[k].losses)
      add_loss(losses, group.second, worth[k] / cases / tested[k].sum);
  }
  for (auto& group : losses) add_own_losses(group.second, tuning.own_share);
  cases /= kernels;
  return {std::move(losses), tuning.trust * square(cases) / (cases + tuning.cases_for_trust)};
}

}  // namespace

double Losses::at(Span weights, Vector* slopes, Matrix* curvature) const {
  double sum = 1e-20;
  for (const auto& group : groups) sum += std::max(value_of(group.second, weights, slopes, curvature), 0.0);
  return sum;
}

Weighing weigh_views(const Views& views, Span priors, const Evidence& evidence, const Tuning& tuning,
                     Monitor& monitor) {
  const Index count = priors.size(), cases = views.cases(), leads = evidence.leads.size();
  require(count == length(views.forecasts) && evidence.actual.size() == cases &&
              evidence.worth.size() == cases && length(evidence.lead_of_case) == cases,
          "argument", "Each view needs its prior weight, and each case its value, worth and lead.");
  Weighing result{Matrix(leads, count), Matrix(cases, count + 1, kNaN), Matrix(cases, count + 1, kNaN), {}};
  const std::vector<Loss> losses = losses_in_cases(views, evidence.actual, monitor);
  Vector at_priors(cases);
  double unit = 0;  // keeps the squares within range
  for (Index at = 0; at < cases; ++at) {
    require(evidence.lead_of_case[at] < leads && std::isfinite(evidence.actual[at]), "argument",
            "A case has no lead or no value.");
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
  result.overall = losses_near(1, kInfinity, tested, evidence.leads, tuning);
  for (Index k = 0; k < leads; ++k, monitor.check()) {
    const Losses near = losses_near(evidence.leads[k], tuning.lead_width, tested, evidence.leads, tuning);
    const Vector weights = Stacking(near, priors).best_weights();
    std::copy(weights.begin(), weights.end(), result.weights.row(k));
  }
  for (Index at = 0; at < cases; ++at) {
    const Span weights(result.weights.row(evidence.lead_of_case[at]), count);
    for (Index view = 0; view < count; ++view) {
      if (losses[at].present[view] == 0) continue;
      result.losses(at, view) = losses[at].form(view, view);
      result.medians(at, view) = Marginal(views.forecasts[view], at, views.support).quantile(0);
    }
    result.medians(at, count) = Pool(views, at, weights).quantile(0, kRoughMedian);
    if (!std::isnan(result.medians(at, count))) result.losses(at, count) = value_of(losses[at], weights);
  }
  return result;
}

}  // namespace bj
