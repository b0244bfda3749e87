/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package driver;

import java.math.BigDecimal;
import java.math.MathContext;

/** A line of the table. */
record Row(String measure, String baseline, String measured, String change, String noise, String target,
           String verdict) {
    static final String MISSED = "**missed**";
    static final String HEADER = """
            | Measure | Baseline | Measured | Change (95% interval) | Stock against itself | Target | Verdict |
            |---|--:|--:|---|---|---|---|
            """;

    /** One variant against the unpatched JDK. */
    static Row againstStock(String measure, Samples<Variant> samples, Variant variant, String metric, String unit,
                            Target target) {
        Series stock = samples.get(Variant.STOCK, metric);
        String noise = samples.has(Variant.STOCK_AGAIN, metric)
                ? target.format(target.estimate(samples.get(Variant.STOCK_AGAIN, metric), stock)) : "";
        return paired(measure + ", " + variant.label(), stock, samples.get(variant, metric), unit, target, noise);
    }

    static Row paired(String measure, Series baseline, Series measured, String unit, Target target) {
        return paired(measure, baseline, measured, unit, target, "");
    }

    private static Row paired(String measure, Series baseline, Series measured, String unit, Target target,
                              String noise) {
        Estimate estimate = target.estimate(measured, baseline);
        return new Row(measure, amount(baseline.median(), unit), amount(measured.median(), unit),
                target.format(estimate), noise, target.describe(), target.verdict(estimate));
    }

    /** For a limit that every single run has to keep. */
    static Row worst(String measure, Series series, String unit, double limit) {
        String range = "%s to %s in %d run(s)".formatted(amount(series.min(), unit), amount(series.max(), unit),
                series.values().size());
        return new Row(measure, "", amount(series.max(), unit), range, "", "at most " + amount(limit, unit),
                series.max() <= limit ? "met" : MISSED);
    }

    static Row failed(String group, Exception cause) {
        return new Row(group + ": " + cause.toString().replaceAll("[|\\n]", " "), "", "", "", "", "", "**failed**");
    }

    Row withVerdict(String other) {
        return new Row(measure, baseline, measured, change, noise, target, other);
    }

    private static String amount(double value, String unit) {
        return BigDecimal.valueOf(value).round(new MathContext(4)).stripTrailingZeros().toPlainString() + " " + unit;
    }

    String markdown() {
        return "| " + String.join(" | ", measure, baseline, measured, change, noise, target, verdict) + " |\n";
    }
}
