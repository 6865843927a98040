# The two views of a series that has made an exit: it stays at 0, or it goes on as it did before. By Laplace's rule of
# succession, the odds against a return are one more than the number of zeros so far.

stopped_view <- list(
  propose = function(context) {
    exit <- context$ensemble$zeros$exit
    if (is.null(exit)) {
      return(NULL)
    }
    values <- open_values(context$ensemble)
    before <- stats::na.omit(values[seq_len(exit - 1L)])
    odds <- length(values) - exit + 2
    list(
      new_view("stopped", "it has stopped for good", odds, context, mean = 0, variance = 0, df = Inf),
      new_view(
        "stopped", "it starts again at its old level", 1, context,
        mean = mean(before), variance = mean((before - mean(before))^2), df = Inf
      )
    )
  },
  # The past has no return to test, so only the zeros are forecast there.
  moments = function(view, ensemble, cases) {
    applies <- !is.null(cases$future) | (view$mean == 0 & cases$origins >= ensemble$zeros$exit)
    list(
      mean = ifelse(applies, view$mean, NA_real_), variance = rep(view$variance, length(applies)),
      dependence = if (!is.null(cases$future)) new_smoothed(cases$leads, 1, 0)
    )
  },
  move = function(view, ensemble, start) if (!is.null(ensemble$zeros$exit)) view
)
