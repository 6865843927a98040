#' @section Options:
#' | Option | Default | Meaning |
#' |---|---|---|
#' | `boxjenkins.threads` | 2 | Threads for starts and candidate models. Results do not depend on it |
#' | `boxjenkins.progress` | `interactive()` | Whether work that takes over two seconds shows its progress |
#' | `boxjenkins.portable` | `FALSE` | Use the baseline kernel even where the processor has AVX2 |
#'
#' @seealso `vignette("boxjenkins")` to get started, and `vignette("numerical-methods")` for methods and limits.
#' @useDynLib boxjenkins, .registration = TRUE
#' @importFrom Rcpp sourceCpp
#' @importFrom stats coef confint fitted logLik na.pass nobs predict residuals rnorm simulate tsdiag update vcov
#' @keywords internal
"_PACKAGE"

#' @importFrom generics forecast
#' @export
generics::forecast

#' @importFrom generics accuracy
#' @export
generics::accuracy

#' @importFrom generics interpolate
#' @export
generics::interpolate

#' @importFrom generics tidy
#' @export
generics::tidy

#' @importFrom generics glance
#' @export
generics::glance

#' @importFrom generics augment
#' @export
generics::augment

#' Whether long work should show its progress. The C++ bridge calls this too.
#' @noRd
shows_progress <- function() {
  isTRUE(getOption("boxjenkins.progress", interactive())) && !isTRUE(getOption("knitr.in.progress"))
}

#' `lapply()` that shows a count once it has run for two seconds
#' @param items Vector or list.
#' @param work Function of one item.
#' @param what String, the plural name of the items.
#' @noRd
lapply_with_progress <- function(items, work, what) {
  if (!shows_progress()) {
    return(lapply(items, work))
  }
  due <- proc.time()[[3L]] + 2
  shown <- FALSE
  on.exit(if (shown) cat("\r", strrep(" ", 60L), "\r", sep = "", file = stderr()))
  lapply(seq_along(items), function(i) {
    if (proc.time()[[3L]] > due) {
      due <<- proc.time()[[3L]] + 0.5
      shown <<- TRUE
      cat("\rWorking: ", i - 1L, " of ", length(items), " ", what, " done", sep = "", file = stderr())
    }
    work(items[[i]])
  })
}

#' A data frame from columns of equal length, without the cost of `data.frame()`
#' @param columns Named list.
#' @param class Character vector of classes to put first.
#' @noRd
new_frame <- function(columns, class = NULL) {
  attr(columns, "row.names") <- .set_row_names(length(columns[[1L]])) # nolint: object_name_linter.
  oldClass(columns) <- c(class, "data.frame")
  columns
}
