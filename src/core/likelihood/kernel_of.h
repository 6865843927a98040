// A kernel from the passes, for one kind of lanes.
#pragma once

#include "kernel_pass.h"
#include "presample_pass.h"

namespace bj {

// `Target::call(work)` runs work() in a function of its own, compiled for the instruction set. The compiler
// keeps far more in registers there than in one function for all the passes. A table with more than
// `MostColumns` columns takes the pass that serves any number.
template <class V, class Target, Index MostColumns = 4>
class KernelOf : public Kernel {
 public:
  Index width() const final { return V::kWidth; }

  // A few gaps or one transfer function give three or four columns.
  void run(const KernelInput& input, KernelOutput& output) final {
    const Job job{input, output, blocks_};
    switch (input.problem.design.table.cols()) {
      case 1:
        return Target::call(Filter<1>{job});
      case 2:
        return Target::call(Filter<2>{job});
      case 3:
        return Target::call(Filter<(3 <= MostColumns ? 3 : kAnyColumns)>{job});
      case 4:
        return Target::call(Filter<(4 <= MostColumns ? 4 : kAnyColumns)>{job});
      default:
        return Target::call(Filter<kAnyColumns>{job});
    }
  }

  void run_presample(const KernelInput& input, KernelOutput& output) final {
    const Job job{input, output, blocks_};
    switch (input.problem.design.table.cols()) {
      case 1:
        return Target::call(Presample<1>{job});
      case 2:
        return Target::call(Presample<2>{job});
      default:
        return Target::call(Presample<3>{job});
    }
  }

 private:
  struct Job {
    const KernelInput& input;
    KernelOutput& output;
    typename Arena<V>::Blocks& blocks;
  };

  template <Index Columns>
  struct Filter {
    BJ_INLINE void operator()() const {
      Arena<V> arena(&job.blocks);
      const Problem& problem = job.input.problem;
      KernelPass<V, Columns, double>(job.input, problem.spec, problem.design.table.row(0), arena, job.output)
          .run();
    }

    const Job& job;
  };

  template <Index Columns>
  struct Presample {
    BJ_INLINE void operator()() const {
      Arena<V> arena(&job.blocks);
      PresamplePass<V, Columns>(job.input, arena, job.output).run();
    }

    const Job& job;
  };

  typename Arena<V>::Blocks blocks_;
};

}  // namespace bj
