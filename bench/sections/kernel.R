function(tools) {
  # Ten independent chains of multiply-adds in registers keep the processor's units full.
  limit <- function(attribute, bytes) {
    spin <- Rcpp::cppFunction(includes = sprintf(
      "typedef double V __attribute__((vector_size(%d)));
       %s double chains(double x, int n) {
         V a = x - V{}, b = a + 1, c = a + 2, d = a + 3, e = a + 4, f = a + 5, g = a + 6;
         V h = a + 7, i = a + 8, j = a + 9;
         const V k = a;
         while (n-- > 0) a = a * k + k, b = b * k + k, c = c * k + k, d = d * k + k, e = e * k + k,
                         f = f * k + k, g = g * k + k, h = h * k + k, i = i * k + k, j = j * k + k;
         const V sum = a + b + c + d + e + f + g + h + i + j;
         double total = 0;
         for (unsigned lane = 0; lane < sizeof(V) / 8; ++lane) total += sum[lane];
         return total;
       }", bytes, attribute
    ), "double spin(double x, int n) { return chains(x, n); }")
    1e9 * tools$timed(function() spin(0.5, 1e7))$seconds / (1e8 * bytes / 8)
  }
  core <- asNamespace("boxjenkins")
  # A model with four or more free coefficients gets the widest kernel.
  kernels <- list("Portable" = list(TRUE, limit("", 16), 4))
  target <- function(name) sprintf("__attribute__((target(\"%s,fma\")))", name)
  if (core$cpp_has_wide_kernel()) kernels$AVX2 <- list(FALSE, limit(target("avx2"), 32), 4)
  if (core$cpp_has_widest_kernel()) kernels[["AVX-512"]] <- list(FALSE, limit(target("avx512f"), 64), 8)
  tools$tabulate_rows(kernels, "Kernel", function(kernel) {
    lanes <- kernel[[3]]
    ar <- if (lanes == 8) c(0.1, 0.1)
    before <- options(boxjenkins.portable = kernel[[1]])
    on.exit(options(before))
    cells <- lapply(c("State 13" = 12L, "State 53" = 52L, "State 366" = 365L), function(period) {
      x <- tools$long_series(2000)
      orders <- core$new_orders(c(1L, period), c(length(ar), 0L), q = c(1L, 1L))
      # An MA root this near the unit circle keeps the gains changing to the end.
      pass <- function() {
        core$cpp_kernel_loglik(x, NULL, "none", orders, c(ar, 0.3, -0.99), "cheaper", 100L)
      }
      sprintf("%.2f", 1e9 * tools$timed(pass)$seconds / (100 * lanes * 2000 * (period + 1)))
    })
    c(cells, "Three multiply-adds at the limit" = sprintf("%.2f", 3 * kernel[[2]]))
  })
}
