/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package driver;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the times of one collection or check from the lines of -Xlog:gc,deadlock. All are in milliseconds. */
final class LoggedTimes {
    static final String START_PAUSE = "concurrent-start pause";
    static final String REMARK = "Remark pause";
    static final String CYCLE = "concurrent cycle";
    static final String FULL_GC = "full collection";
    static final String CHECK_PAUSE = "detector in the pause";
    static final String CHECK_CONCURRENT = "detector concurrent";
    static final String SAFEPOINT_CHECK = "safepoint check";

    private static final String TIME = "([\\d.]+)ms";
    private static final Map<String, Pattern> PATTERNS = Map.of(
            START_PAUSE, Pattern.compile("Pause Young \\(Concurrent Start\\) \\(System.gc\\(\\)\\) .* " + TIME),
            REMARK, Pattern.compile("Pause Remark .* " + TIME),
            CYCLE, Pattern.compile("Concurrent Mark Cycle " + TIME),
            FULL_GC, Pattern.compile("Pause Full .* " + TIME),
            CHECK_PAUSE, Pattern.compile("G1 check .* " + TIME + " in the pause"),
            CHECK_CONCURRENT, Pattern.compile("G1 check .* " + TIME + " concurrent"),
            SAFEPOINT_CHECK, Pattern.compile("Safepoint check: paused " + TIME));

    final Map<String, Double> millis = new HashMap<>();

    /** A pause that is repeated, as Remark is when the mark stack overflows, counts with its sum. */
    void read(String line) {
        PATTERNS.forEach((metric, pattern) -> {
            Matcher matcher = pattern.matcher(line);
            if (matcher.find()) {
                millis.merge(metric, Double.parseDouble(matcher.group(1)), Double::sum);
            }
        });
    }

    boolean has(String metric) {
        return millis.containsKey(metric);
    }
}
