/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package driver;

import java.math.BigDecimal;

/** A limit on a ratio or on a difference in milliseconds. A limit of NaN is none. */
record Target(boolean isRatio, boolean isCeiling, double limit) {
    static final Target ANY_RATIO = ratioAtMost(Double.NaN);
    static final Target ANY_DIFFERENCE = millisMoreAtMost(Double.NaN);
    static final Target FLAGS_OFF = ratioAtMost(1.005);
    static final Target FLAG_ON = ratioAtMost(1.02);

    static Target ratioAtMost(double limit) {
        return new Target(true, true, limit);
    }

    static Target ratioAtLeast(double limit) {
        return new Target(true, false, limit);
    }

    static Target millisMoreAtMost(double limit) {
        return new Target(false, true, limit);
    }

    Estimate estimate(Series measured, Series baseline) {
        return isRatio ? Estimate.ratio(measured, baseline) : Estimate.mean(measured.minus(baseline));
    }

    /** Only an interval that lies wholly on one side of the limit decides. */
    String verdict(Estimate estimate) {
        if (Double.isNaN(limit)) {
            return "";
        }
        if (!estimate.hasInterval()) {
            return "no interval";
        }
        boolean low = allows(estimate.low());
        return low != allows(estimate.high()) ? "undecided" : low ? "met" : Row.MISSED;
    }

    private boolean allows(double value) {
        return isCeiling ? value <= limit : value >= limit;
    }

    String format(Estimate estimate) {
        if (Double.isNaN(estimate.value())) {
            return "no ratio";
        }
        String number = isRatio ? "%.3f" : "%+.2f";
        String interval = (" (" + number + " to " + number + ")").formatted(estimate.low(), estimate.high());
        return number.formatted(estimate.value()) + unit() + (estimate.hasInterval() ? interval : "");
    }

    String describe() {
        return Double.isNaN(limit) ? "" : (isCeiling ? "at most " : "at least ") + (isRatio ? "" : "+")
                + BigDecimal.valueOf(limit).stripTrailingZeros().toPlainString() + unit();
    }

    private String unit() {
        return isRatio ? "x" : " ms";
    }
}
