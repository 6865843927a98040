# A VARMA(1,1) of two series, unless `ar` or `ma` says otherwise.
vector_ar <- matrix(c(0.6, 0.3, -0.2, 0.5), 2)
vector_ma <- matrix(c(0.4, 0, 0.3, 0.5), 2)

vector_sample <- function(n, ar = vector_ar, ma = vector_ma, mean = c(10, -5)) {
  noise <- matrix(stats::rnorm(2 * (n + 50)), 2)
  noise[2, ] <- 0.5 * noise[1, ] + noise[2, ]
  x <- noise
  for (t in 2:(n + 50)) x[, t] <- ar %*% x[, t - 1] + noise[, t] + ma %*% noise[, t - 1]
  `colnames<-`(t(x[, -(1:50)] + mean), c("a", "b"))
}

# The covariance of `n` rows of a fit's differences, one row after another, from a long sum of its weights.
dense_vector_covariance <- function(fit, n, terms = 400) {
  k <- ncol(fit$x)
  psi <- list(diag(k))
  for (j in seq_len(terms + n)) {
    psi[[j + 1]] <- if (j <= dim(fit$ma)[3]) fit$ma[, , j] else matrix(0, k, k)
    for (i in seq_len(min(j, dim(fit$ar)[3]))) psi[[j + 1]] <- psi[[j + 1]] + fit$ar[, , i] %*% psi[[j + 1 - i]]
  }
  weights <- do.call(rbind, lapply(seq_len(n), function(t) {
    cbind(do.call(cbind, rev(psi[seq_len(terms + t)])), matrix(0, k, k * (n - t)))
  }))
  weights %*% kronecker(diag(terms + n), fit$sigma2) %*% t(weights)
}

# By dense algebra at a fit's estimates: the `loglik`, and the `mean` and `variance` of each missing value and of `h`
# further rows, one row after another. Differences start from unknown levels, given each series' first values.
dense_vector <- function(fit, h = 0, terms = NULL) {
  k <- ncol(fit$x)
  n <- nrow(fit$x) + h
  d <- fit$order[["d"]]
  sums <- diag(n)
  for (i in seq_len(d)) sums <- apply(sums, 2, cumsum)
  covariance <- kronecker(sums, diag(k)) %*% dense_vector_covariance(fit, n) %*% t(kronecker(sums, diag(k)))
  centre <- if (is.null(terms)) numeric(n * k) else c(fit$coefs[, colnames(terms), drop = FALSE] %*% t(terms))
  y <- c(t(rbind(fit$data$values, matrix(NA, h, k)))) - centre
  firsts <- unlist(lapply(seq_len(k), function(i) utils::head(which(!is.na(y) & seq_along(y) %% k == i %% k), d)))
  levels <- kronecker(outer(seq_len(n), seq_len(d) - 1, `^`), diag(k))
  carry <- matrix(0, n * k, n * k)
  if (d > 0) carry[, firsts] <- levels %*% solve(levels[firsts, ])
  centre <- centre + drop(carry %*% replace(y, is.na(y), 0))
  y <- y - drop(carry %*% replace(y, is.na(y), 0))
  covariance <- (diag(n * k) - carry) %*% covariance %*% t(diag(n * k) - carry)
  seen <- setdiff(which(!is.na(y)), firsts)
  weights <- solve(covariance[seen, seen], cbind(y[seen], covariance[seen, is.na(y)]))
  list(
    loglik = -(length(seen) * log(2 * pi) + c(
      determinant(covariance[seen, seen])$modulus
    ) + sum(y[seen] * weights[, 1])) / 2,
    mean = centre[is.na(y)] + drop(covariance[is.na(y), seen] %*% weights[, 1]),
    variance = diag(covariance)[is.na(y)] - colSums(covariance[seen, is.na(y), drop = FALSE] * weights[, -1])
  )
}

# Two walks that stay together, and a third that goes its own way.
tied_walks <- function(n) {
  trend <- cumsum(stats::rnorm(n))
  cbind(
    a = 2 * trend + 3 + c(stats::arima.sim(list(ar = 0.4), n)), b = trend + stats::rnorm(n), c = cumsum(stats::rnorm(n))
  )
}
