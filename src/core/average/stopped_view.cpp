// The two views of a series that has made an exit: it stays at 0, or it goes on as it did before.
#include "../base/statistics.h"
#include "view_kinds.h"

namespace bj {

// By Laplace's rule of succession, the odds against a return are one more than the number of zeros so far.
void propose_stopped(const Context& context, std::vector<View>& views) {
  if (!context.exit) return;
  const Vector before = present(Span(context.open).slice(0, *context.exit));
  const double count = real(length(before)), odds = real(length(context.open) - *context.exit + 1);
  const double variance = count > 1 ? variance_of(before) * (count - 1) / count : 0;
  views.emplace_back(context.new_view(StoppedView{0, 0}, odds)).df = kInfinity;
  views.emplace_back(context.new_view(StoppedView{mean_of(before), variance}, 1)).df = kInfinity;
}

// The past has no return to test, so only the zeros are forecast there.
Moments moments_of(const StoppedView& kind, const View& /*view*/, const Sight& sight) {
  const Question& question = sight.question;
  const Index exit = sight.average.zeros.exit.value_or(sight.average.size());
  Moments moments{{}, Vector(question.cases.size(), kind.variance)};
  for (const Index origin : question.cases.origins) {
    const bool applies = question.purpose == Question::Purpose::kFuture || (kind.mean == 0 && origin > exit);
    moments.means.push_back(applies ? kind.mean : kNaN);
  }
  return moments;
}

}  // namespace bj
