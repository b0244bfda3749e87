/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package driver;

import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** A value, and an interval around it. The bounds are NaN when the data give none. */
record Estimate(double value, double low, double high) {
    private static final double CONFIDENCE = 0.95;

    /** The mean, with Student's interval. */
    static Estimate mean(Series series) {
        var statistics = new SummaryStatistics();
        series.values().forEach(statistics::addValue);
        long count = statistics.getN();
        double margin = count < 2 ? Double.NaN
                : new TDistribution(count - 1).inverseCumulativeProbability((1 + CONFIDENCE) / 2)
                        * statistics.getStandardDeviation() / Math.sqrt(count);
        return new Estimate(statistics.getMean(), statistics.getMean() - margin, statistics.getMean() + margin);
    }

    /** The geometric mean of the rounds' ratios. There is none if a value is not positive. */
    static Estimate ratio(Series measured, Series baseline) {
        Estimate log = mean(measured.pairedWith(baseline, (a, b) -> a > 0 && b > 0 ? Math.log(a / b) : Double.NaN));
        return new Estimate(Math.exp(log.value), Math.exp(log.low), Math.exp(log.high));
    }

    boolean hasInterval() {
        return !Double.isNaN(low);
    }
}
