"""Times statsmodels on one series. Usage: statsmodels_fit.py FILE p d q P D Q period

Prints the seconds a fit, then its coefficients in boxjenkins' order.
"""
import sys
import time
import warnings

import numpy as np
from statsmodels.tsa.arima.model import ARIMA


def main(path: str, orders: list[int]) -> None:
    warnings.simplefilter("ignore")
    series = np.loadtxt(path)
    seasonal = tuple(orders[3:]) if any(orders[3:6]) else (0, 0, 0, 0)
    times: list[float] = []
    while len(times) < 3 and sum(times) < 4:
        started = time.perf_counter()
        fit = ARIMA(series, order=tuple(orders[:3]), seasonal_order=seasonal).fit()
        times.append(time.perf_counter() - started)
    named = dict(zip(fit.param_names, fit.params))
    coefs = [value for name, value in named.items() if name not in ("const", "sigma2")]
    print(min(times), *coefs, named.get("const", ""))


if __name__ == "__main__":
    main(sys.argv[1], [int(value) for value in sys.argv[2:]])
