#' @section Options:
#' | Option | Default | Meaning |
#' |---|---|---|
#' | `boxjenkins.threads` | 2 | Cores for starts, candidate models and batches. Results do not depend on it |
#' | `boxjenkins.progress` | `interactive()` | Whether work that takes over two seconds shows its progress |
#' | `boxjenkins.portable` | `FALSE` | Compute the search's likelihoods without the processor's AVX instructions |
#'
#' The default is one thread under `options(mc.cores = 1)`, inside a worker of another R process, and when R is pinned
#' to one processor.
#'
#' @seealso `vignette("boxjenkins")` to get started, and `vignette("numerical-methods")` for methods and limits.
#' @useDynLib boxjenkins, .registration = TRUE
#' @importFrom Rcpp sourceCpp
#' @importFrom stats AIC anova BIC coef confint fitted logLik na.pass nobs predict residuals rnorm simulate tsdiag
#' @importFrom stats update vcov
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

#' @importFrom generics components
#' @export
generics::components

#' @importFrom generics tidy
#' @export
generics::tidy

#' @importFrom generics glance
#' @export
generics::glance

#' @importFrom generics augment
#' @export
generics::augment
