#' What every model can do
#'
#' There are three kinds of model of a series: a *fit*, from [fit_arima()], [auto_arima()], [ewma()] or
#' [filter_arima()]; an *average*, from [average_arima()]; and a *trend model*, from [fit_trend_arma()]. All answer the
#' same functions. `vignette("boxjenkins")` defines the terms that their help pages use.
#'
#' | To | Use |
#' |---|---|
#' | Look | [print() and summary()][print.bj_arima], [plot()][plot.bj_arima], [autoplot()][autoplot.bj_arima] |
#' | Extract | [fitted(), residuals() and nobs()][residuals.bj_arima], [tidy(), glance() and augment()][tidy.bj_arima] |
#' | Check the residuals | [check_model()], [ljung_box()], [arch_test()], [sample_acf()] |
#' | Measure the errors | [accuracy()][accuracy.bj_arima], [cross_validate()] |
#' | Predict | [forecast() and predict()][forecast.bj_arima], [simulate()][simulate.bj_arima] |
#' | Ask a forecast | [quantile()][quantile.bj_forecast], [exceedance()] |
#' | Trend and season | [components()][components.bj_arima] |
#' | Fill gaps | [interpolate()][interpolate.bj_arima] |
#' | Use other data | [append_data()] and [filter_arima()]; to estimate again, [update()][update.bj_arima] |
#'
#' Only a fit has [confint()][confint.bj_arima], [anova() and AIC()][anova.bj_arima] and [counterfactual()]. `coef()` of
#' an average gives its regressors and effects.
#'
#' An argument that a method has no use for gives a [warning or an error][boxjenkins-conditions].
#'
#' A model is plain data, and [saveRDS()] keeps all of it. Reading one loads the package, and those that earlier
#' releases saved open as they are.
#' @examples
#' models <- list(fit_arima(Nile, c(0, 1, 1)), average_arima(Nile), fit_trend_arma(Nile, c(1, 0)))
#' sapply(models, function(model) accuracy(model)[, "RMSE"])
#' @name boxjenkins-models
NULL
