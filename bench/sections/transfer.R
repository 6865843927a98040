function(tools) {
  if (!tools$installed("TSA") || !tools$installed("tfarima")) {
    return(message("Skipped: install TSA and tfarima."))
  }
  data_of <- function(name, package) get(utils::data(list = name, package = package, envir = environment()))
  um <- tfarima::um
  miles <- log(data_of("airmiles", "TSA"))
  pulses <- outer(seq_along(miles), c(a = 12, b = 13, c = 84, once = 69), `==`) + 0
  attack <- pulses[, "once"]
  gas <- data_of("seriesJ", "tfarima")
  inputs <- list(gas = um(ts(gas$X), ar = 3), lead = um(BJsales.lead, i = 1, ma = 1))
  # Each peer has its fit, and its coefficients in our order and signs.
  jobs <- list(
    "Air miles: four pulses and one that fades" = list(
      ours = function(fixed = NULL) {
        effects <- c(
          lapply(c(a = 12, b = 13, c = 84, once = 69), function(at) effect_pulse(time(miles)[at])),
          list(effect_pulse("2001-09", NA))
        )
        fit_arima(miles, c(0, 1, 1), c(0, 1, 1), effects = effects, fixed = fixed)
      },
      TSA = function() {
        coef(TSA::arimax(
          miles, c(0, 1, 1), list(order = c(0, 1, 1), period = 12), xreg = pulses[, 1:3], method = "ML",
          xtransf = data.frame(once = attack, fading = attack), transfer = list(c(0, 0), c(1, 0))
        ))[c(1:6, 8, 7)]
      },
      tfarima = function() {
        fading <- tfarima::tf(ts(attack, start = 1996, frequency = 12), w0 = -0.1, ar = 1, par.prefix = "fading")
        own <- coef(tfarima::tfm(miles, pulses, fading, um(i = list(1, c(1, 12)), ma = list(1, c(1, 12)))))
        c(-own[c("theta1", "theta2")], own[c(colnames(pulses), "fading", "fading.d1")])
      }
    ),
    "Gas furnace" = list(
      ours = function(fixed = NULL) {
        fit_arima(gas$Y, c(2, 0, 0), xreg = cbind(gas = gas$X), effects = effect_input("gas", 3, 2, 1), fixed = fixed)
      },
      TSA = function() {
        coef(TSA::arimax(
          gas$Y[-(1:3)], c(2, 0, 0), xtransf = data.frame(gas = head(gas$X, -3)), transfer = list(c(1, 2)),
          method = "ML"
        ))[c(1:3, 5:7, 4)]
      },
      tfarima = function() {
        input <- tfarima::tf(ts(gas$X), delay = 3, w0 = -0.5, ma = 2, ar = 1, um = inputs$gas, par.prefix = "gas")
        own <- coef(tfarima::tfm(ts(gas$Y), inputs = input, noise = um(ar = 2, mu = mean(gas$Y))))
        c(own[c("phi1", "phi2", "mu")], own[["gas"]] * c(1, -own[c("gas.w1", "gas.w2")]), own["gas.d1"])
      }
    ),
    "Sales and their leading indicator" = list(
      ours = function(fixed = NULL) {
        fit_arima(
          BJsales, c(0, 1, 1), constant = TRUE, xreg = cbind(lead = c(BJsales.lead)),
          effects = effect_input("lead", 3, 0, 1),
          fixed = fixed
        )
      },
      TSA = function() {
        coef(TSA::arimax(
          diff(c(BJsales))[-(1:3)], c(0, 0, 1), xtransf = data.frame(lead = head(diff(c(BJsales.lead)), -3)),
          transfer = list(c(1, 0)), method = "ML"
        ))[c(1, 2, 4, 3)]
      },
      tfarima = function() {
        input <- tfarima::tf(BJsales.lead, delay = 3, w0 = 4, ar = 1, um = inputs$lead, par.prefix = "lead")
        own <- coef(tfarima::tfm(BJsales, inputs = input, noise = um(i = 1, ma = 1, mu = 0.03)))
        c(-own["theta1"], own[c("mu", "lead", "lead.d1")])
      }
    )
  )
  tools$tabulate_rows(jobs, "Model", function(job) {
    ours <- tools$timed(job$ours)
    peers <- lapply(lapply(job[c("TSA", "tfarima")], tools$timed), function(peer) {
      tools$peer_cell(peer$seconds, ours, job$ours, peer$value)
    })
    c(list("boxjenkins" = tools$duration(ours$seconds), "Log-likelihood" = sprintf("%.3f", ours$value$loglik)), peers)
  })
}
