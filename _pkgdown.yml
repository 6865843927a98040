destination: site
template:
  bootstrap: 5

reference:
  - title: Fit
    contents: [fit_arima, fit_trend_arma, ewma, boxjenkins-models, print.bj_arima, residuals.bj_arima, confint.bj_arima,
      anova.bj_arima, update.bj_arima]
  - title: Drivers and effects
    contents: [boxjenkins-formulas, past, contributions, effect_cycle, effect_input, cross_correlation, counterfactual]
  - title: Identify and check
    contents: [unit_root_test, sample_acf, compare_orders, information_criteria, ljung_box, arch_test, plot.bj_arima,
      find_outliers]
  - title: Forecast
    contents:
      [forecast.bj_arima, quantile.bj_forecast, plot.bj_forecast, simulate.bj_arima, append_data, interpolate.bj_arima,
      accuracy.bj_forecast]
  - title: Trend and season
    contents: [components.bj_arima]
  - title: Automatic and many series
    contents: [average_arima, auto_arima, cross_validate, forecast_many, fit_many, append_data.bj_models,
      boxjenkins-collections, accuracy.bj_forecast_table, plot.bj_forecast_table]
  - title: Several series in one model
    contents: [fit_varma, forecast.bj_varma, granger_test, impulse_response, cointegration_test]
  - title: Changing variance and long memory
    contents: [boxjenkins-variance, long_memory_test]
  - title: Models with known coefficients
    contents: [arima_model, plot.bj_model, model_acf, model_spectrum, check_model, make_invertible, filter_arima,
      levinson]
  - title: In the style of astsa
    contents: [sarima, acf1, sarima.sim]
  - title: Other packages
    contents: [tidy.bj_arima, autoplot.bj_arima, fable_arima]
  - title: Input and conditions
    contents: [boxjenkins-input, box_cox, fourier_terms, boxjenkins-conditions]
  - title: Data
    contents: [has_keyword("datasets")]

articles:
  - title: The method
    navbar: The method
    contents: [boxjenkins, temperature, sunspots, seasonal, regression, several-series, volatility, prediction]
  - title: In practice
    navbar: In practice
    contents: [automatic, drivers, planning, switching, numerical-methods]
