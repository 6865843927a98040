function(tools) {
  core <- asNamespace("boxjenkins")
  kernels <- list("Portable" = list(TRUE, 4L))
  if (core$cpp_has_wide_kernel()) kernels$AVX2 <- list(FALSE, 4L)
  if (core$cpp_has_widest_kernel()) kernels[["AVX-512"]] <- list(FALSE, 8L)
  x <- tools$long_series(4000)
  tools$tabulate_rows(kernels, "Kernel", function(kernel) {
    before <- options(boxjenkins.portable = kernel[[1]])
    on.exit(options(before))
    lapply(c("Period 12" = 12L, "Period 52" = 52L, "Period 365" = 365L), function(period) {
      orders <- core$new_orders(c(1L, period), q = c(1L, 1L))
      nanoseconds <- vapply(c(TRUE, FALSE), function(filter_only) {
        # An MA root this near the unit circle keeps the filter's gains changing to the end.
        passes <- function() {
          core$cpp_kernel_loglik(x, NULL, "none", orders, c(0.3, -0.99), "cheaper", filter_only, kernel[[2]], 100L)
        }
        1e9 * tools$timed(passes)$seconds / (100 * kernel[[2]] * length(x))
      }, 0)
      paste(signif(nanoseconds, 2), collapse = " and ")
    })
  })
}
