// A question put to the views of an average. Each sees it as its family does, and the drivers are put back.
#pragma once

#include "../drivers/effects.h"
#include "view_kinds.h"

namespace bj {

// The series on a regression's scale, less these `parts` that the drivers have in it.
Vector less_drivers(Span values, const Zeros& zeros, const Scale& scale, const Matrix& parts,
                    Monitor& monitor);

// What the views of a family share is worked out once, when the first of them is asked.
class Inquiry {
 public:
  Inquiry(const Average& average, Question question, Monitor& monitor);

  const Question& question() const { return question_; }

  Moments moments(const View& view);

  // For a family with a regression, what the drivers add to each case; otherwise empty.
  const DriverEffects& effects(Index family) { return prepared(family).effects; }

  // Adds to the variances of a view's noise what the errors of that regression's coefficients do.
  void add_estimation(const View& view, Vector& variances);

 private:
  struct Prepared {
    std::vector<Sight> sights;  // each has some of the cases, in their order
    DriverEffects effects;
    Vector estimation;
  };

  const Prepared& prepared(Index family);
  void add_sight(Prepared& made, const Family& family, const DriverRegression& fit,
                 const Regression& regression, Question question) const;
  void add_folds(Prepared& made, const Family& family, const DriverRegression& fit) const;
  void allow_for_future(Prepared& made, const DriverRegression& fit) const;

  const Average& average_;
  Question question_;
  Monitor& monitor_;
  std::vector<Prepared> prepared_;
};

}  // namespace bj
