"""Prints references.txt: gradients and Hessians by mpmath, to far more digits than a double has.

A line holds a function's name, a point, the gradient, and the Hessian row by row.
"""

import itertools

from mpmath import (beta, binomial, cos, cosh, digamma, erf, erfc, erfinv, exp, findroot,
                    gamma, hyp1f1, hyp2f1, log, loggamma, mp, mpf, ncdf, npdf, psi,
                    rgamma, sin, sinh, sqrt)

# Enough for second differences of 1 - 1e-300.
mp.dps = 420


def erfc_inverse(q):
    if q > 1e-3:
        return erfinv(1 - q)
    return findroot(lambda x: log(erfc(x) / q), sqrt(-log(q)))


def gamma_p(a, x):
    return x**a * exp(-x - loggamma(a + 1)) * hyp1f1(1, a + 1, x, maxterms=10**6)


def beta_i(x, a, b):
    if x > (a + 1) / (a + b + 2):
        return 1 - beta_i(1 - x, b, a)
    return x**a * (1 - x)**b / (a * beta(a, b)) * hyp2f1(a + b, 1, a + 1, x, maxterms=10**6)


def gamma_density(a, x):
    return x**(a - 1) * exp(-x) / gamma(a)


def beta_density(x, a, b):
    return x**(a - 1) * (1 - x)**(b - 1) / beta(a, b)


def student(n, x):
    tail = beta_i(n / (n + x * x), n / 2, mpf(0.5)) / 2
    return 1 - tail if x > 0 else tail


def each(*numbers):
    return [(x,) for x in numbers]


ERF = each(0, 0.5, 1, -2, 1e-200, 6.5, -26)
POSITIVE = each(1e-9, 0.5, 1, 1.4616321449683622, 2, 4, 4.5, 100)
REAL = POSITIVE + each(-0.5, -2.25, -7.5)
NEAR_ZERO = each(-0.5, 0, 0.5, 1, 1.5)
SHAPES = [(1, 1), (2, 3), (0.5, 0.5), (1e-6, 2.5), (1e7, 0.25), (12, 12), (150, 300)]
GAMMA = [(2.3, 1), (2.3, 6), (3, 6), (2.5, 6), (1, 1), (0.5, 0.5), (1e-7, 0.01), (1e-7, 9),
         (2, 1e-100), (4, 600), (30, 31), (100, 5)]
LARGE_GAMMA = GAMMA + [(1e4, 9900), (1e4, 12500), (1e5, 100200)]
BETA = [(0.3, 2.2, 3.4), (0.3, 2, 3), (0.3, 1, 1), (0.5, 0.5, 0.5), (0.9, 1, 4.5), (0.25, 1e-6, 2),
        (0.6, 1e-4, 1e-5), (1e-60, 3, 2), (1 - 2**-40, 2.5, 7), (0.001, 0.5, 5000), (0.7, 40, 300)]
LARGE_BETA = BETA + [(0.335, 1000, 2000), (0.45, 1000, 2000)]

FUNCTIONS = {
    "erf": (erf, ERF),
    "erfc": (erfc, ERF),
    "erfDifference": (lambda x, y: erf(y) - erf(x), [(0, 0), (1, 1), (0, 2), (5, -0.5)]),
    "erfcx": (lambda x: exp(x * x) * erfc(x), each(0, 0.5, 1, -1, -5, 3, 50, 1e9)),
    "erfInverse": (erfinv, each(0, 0.5, -0.9, 1 - 2**-50)),
    "erfcInverse": (erfc_inverse, each(1, 0.5, 1.9, 1e-3, 1e-12, 1e-100)),
    "gamma": (gamma, REAL),
    "logGamma": (loggamma, POSITIVE + each(1e15)),
    "logAbsGamma": (lambda x: log(abs(gamma(x))), REAL),
    "signedGamma": (gamma, each(3, -0.5, -1.5)),
    "logGamma1p": (lambda x: loggamma(1 + x), NEAR_ZERO),
    "invGamma1pm1": (lambda x: rgamma(1 + x) - 1, NEAR_ZERO),
    "digamma": (digamma, REAL),
    "trigamma": (lambda x: psi(1, x), REAL),
    "beta": (beta, SHAPES),
    "logBeta": (lambda a, b: log(beta(a, b)), SHAPES + [(1e9, 1e9)]),
    "gammaRatio": (lambda a, b: gamma(a) / gamma(b), [(1, 1), (4, 2), (0.5, 3), (300, 299.5)]),
    "gammaDelta": (lambda a, d: gamma(a) / gamma(a + d),
                   [(3, 0), (4, 1), (2.5, -2), (1e8, 0.5), (2, 1e-12), (-1.5, 0.25)]),
    "gammaP": (gamma_p, LARGE_GAMMA),
    "gammaQ": (lambda a, x: 1 - gamma_p(a, x), LARGE_GAMMA),
    "gammaDensity": (gamma_density, LARGE_GAMMA + [(3, 2)]),
    "lowerGamma": (lambda a, x: gamma(a) * gamma_p(a, x), GAMMA),
    "upperGamma": (lambda a, x: gamma(a) * (1 - gamma_p(a, x)), GAMMA),
    "betaI": (beta_i, LARGE_BETA),
    "betaComplement": (lambda x, a, b: beta_i(1 - x, b, a), LARGE_BETA),
    "betaDensity": (beta_density, LARGE_BETA),
    "lowerBeta": (lambda x, a, b: beta(a, b) * beta_i(x, a, b), BETA),
    "upperBeta": (lambda x, a, b: beta(a, b) * beta_i(1 - x, b, a), BETA),
    "sinTimesCos": (lambda x: sin(x) * cos(x), each(0, 0.7, -2, 1e7)),
    "sinhOverCosh": (lambda x: sinh(x) / cosh(x), each(0, 0.1, -0.7, 1)),
    "ofSum": (lambda x, y: sin(x + y) + 2 * cos(x + y) + sinh(x + y) + 3 * cosh(x + y),
              [(0, 0), (1, 1), (0.3, -2)]),
    "ofDifference": (lambda x, y: sin(x - y) + 2 * cos(x - y) + sinh(x - y) + 3 * cosh(x - y),
                     [(0, 0), (1, 1), (0.3, -2)]),
    "turns": (lambda x: sum(sin(k * x) for k in range(1, 4)), each(0, 0.4)),
    "normalCdf": (lambda m, s, x: ncdf(x, m, s), [(0, 1, 0), (2, 3, 2), (1, 2, -3)]),
    "normalPdf": (lambda m, s, x: npdf(x, m, s), [(0, 1, 0), (1, 2, -3)]),
    "normalQuantile": (lambda m, s, p: m + s * sqrt(2) * erfinv(2 * p - 1),
                       [(0, 1, 0.5), (1, 2, 0.25)]),
    "gammaCdf": (lambda a, s, x: gamma_p(a, x / s), [(1, 1, 1), (3, 2, 4), (2.5, 1, 6)]),
    "gammaPdf": (lambda a, s, x: gamma_density(a, x / s) / s, [(1, 1, 1), (3, 2, 5), (2.5, 1, 6)]),
    "betaCdf": (lambda a, b, x: beta_i(x, a, b), [(1, 1, 0.5), (2, 3, 0.25)]),
    "betaPdf": (lambda a, b, x: beta_density(x, a, b), [(1, 1, 0.25), (2, 3, 0.25)]),
    "studentCdf": (student, [(1, 1), (4, -2), (30, 0.5), (3, 0), (3, 1e-9), (3, -1e-6),
                             (1, 0.06), (30, 0.06)]),
    "studentPdf": (lambda n, x: (1 + x * x / n)**(-(n + 1) / 2) / sqrt(n) / beta(n / 2, 0.5),
                   [(1, 1), (4, 0), (30, 0.5)]),
    "chiSquaredCdf": (lambda n, x: gamma_p(n / 2, x / 2), [(1, 1), (2, 2), (5, 3)]),
    "chiSquaredPdf": (lambda n, x: gamma_density(n / 2, x / 2) / 2, [(1, 1), (2, 2), (5, 4)]),
    "poissonCdf": (lambda m: 1 - gamma_p(4, m), each(1, 3, 4)),
    "poissonPmf": (lambda m: m**3 * exp(-m) / 6, each(1, 3, 3.1, 4)),
    "binomialCdf": (lambda p: 1 - beta_i(p, 3, 6), each(0.25, 0.5)),
    "binomialPmf": (lambda p: binomial(8, 2) * p**2 * (1 - p)**6, each(0.25, 0.26, 0.5)),
}


def difference(f, point, inputs, scale):
    if not inputs:
        return f(*point)
    i = inputs[0]
    step = scale * (abs(point[i]) if abs(point[i]) > 1e-150 else 1)
    above, below = (difference(f, point[:i] + [point[i] + s] + point[i + 1:], inputs[1:], scale)
                    for s in (step, -step))
    return (above - below) / (2 * step)


def derivative(f, point, inputs):
    """The steps' error is far below an ulp, so only a true zero shrinks with them."""
    coarse, fine = (difference(f, point, inputs, mpf(10)**-digits) for digits in (20, 25))
    return 0 if abs(fine) < 1e-9 * abs(coarse) else fine


def text(numbers):
    return " ".join(repr(float(x)) for x in numbers)


for name, (f, points) in FUNCTIONS.items():
    for point in points:
        point = [mpf(x) for x in point]
        inputs = range(len(point))
        gradient = [derivative(f, point, (i,)) for i in inputs]
        second = {pair: derivative(f, point, pair)
                  for pair in itertools.combinations_with_replacement(inputs, 2)}
        hessian = [second[min(i, j), max(i, j)] for i in inputs for j in inputs]
        print(name, text(point), text(gradient), text(hessian), sep=" | ", flush=True)
