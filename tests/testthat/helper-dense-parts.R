# A second route to a decomposition's estimates: the parts' whole covariance matrices.

lag_matrix <- function(polynomial, n) {
  whole <- toeplitz(c(polynomial, numeric(n))[seq_len(n)])
  whole * lower.tri(whole, diag = TRUE)
}

# Of a part after its differences.
part_covariance <- function(part, n) {
  reach <- length(part$autocovariances) - 1
  psi <- c(1, stats::ARMAtoMA(c(-part$ar[-1], 0), 0, 3000))
  plain <- vapply(0:(n + reach), function(lag) sum(psi[seq_len(3001 - lag)] * psi[lag + seq_len(3001 - lag)]), 0)
  weights <- part$autocovariances[abs(-reach:reach) + 1]
  toeplitz(vapply(seq_len(n) - 1, function(lag) sum(weights * plain[abs(lag - -reach:reach) + 1]), 0))
}

# The best linear unbiased `mean` and its `variance` for the sum of the `wanted` parts and the `owned` regressors.
dense_part <- function(y, models, wanted, xreg = matrix(0, length(y), 0), owned = logical(ncol(xreg))) {
  n <- length(y)
  sums <- lapply(models, function(part) solve(lag_matrix(part$differences, n)))
  covariances <- Map(function(part, sum) sum %*% part_covariance(part, n) %*% t(sum), models, sums)
  starts <- lengths(lapply(models, `[[`, "differences")) - 1
  terms <- do.call(cbind, c(Map(function(sum, count) sum[, seq_len(count), drop = FALSE], sums, starts), list(xreg)))
  own <- terms * rep(c(rep(seq_along(models) %in% wanted, starts), owned), each = n)
  seen <- !is.na(y)
  signal <- Reduce(`+`, covariances[wanted])
  precision <- solve(Reduce(`+`, covariances)[seen, seen])
  weights <- signal[, seen] %*% precision
  mean <- weights %*% y[seen]
  variance <- diag(signal - weights %*% signal[seen, ])
  if (ncol(terms) > 0) {
    terms <- terms[seen, , drop = FALSE]
    slopes <- own - weights %*% terms
    spread <- slopes %*% solve(t(terms) %*% precision %*% terms)
    mean <- mean + spread %*% t(terms) %*% precision %*% y[seen]
    variance <- variance + rowSums(spread * slopes)
  }
  list(mean = drop(mean), variance = variance)
}

gain_at <- function(polynomial, frequencies) {
  Mod(drop(exp(1i * outer(frequencies, seq_along(polynomial) - 1)) %*% polynomial))^2
}

part_spectrum <- function(part, frequencies) {
  lags <- seq_along(part$autocovariances) - 1
  numerator <- drop(cos(outer(frequencies, lags)) %*% (part$autocovariances * (1 + (lags > 0))))
  numerator / gain_at(part$differences, frequencies) / gain_at(part$ar, frequencies)
}

decomposed <- function(fit) {
  periods <- decomposed_periods(fit$orders, frequency(fit$x))
  cpp_decompose(as.double(fit$x), fit$orders, arma_part(fit), periods, double(), integer())
}
