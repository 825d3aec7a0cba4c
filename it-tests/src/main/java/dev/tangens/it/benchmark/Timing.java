package dev.tangens.it.benchmark;

/**
 * What one call of a benchmark method costs.
 *
 * @param error the half-width of JMH's 99.9% confidence interval, or NaN after too few iterations
 */
record Timing(String problem, String method, double microseconds, double error, double bytes) {}
