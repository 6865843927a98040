# The distribution that the ARIMA members of an ensemble give its future.

# The t distribution with the mean and the variance of the mixture of members that have the same transformation.
t_of_members <- function(ensemble, future, full) {
  moments <- at_each_lead(future, function(one) mixture_moments(member_moments(ensemble, one, full), ensemble$weights))
  new_t(
    moments$mean, sqrt(moments$variance), moments$df, sqrt(moments$plugin),
    list(ensemble = ensemble, future = future, full = full)
  )
}
