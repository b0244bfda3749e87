/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Hundreds of predictions, or a ring of a thousand, give a short report that still shows the odd line
 * @library /lib
 * @build standstill.*
 * @run main LargeOutputTest
 */

import java.nio.file.Path;
import java.util.List;
import standstill.Run;

public class LargeOutputTest {
    private static final int LONGEST_REPORT = 60_000;

    public static void main(String[] args) throws Exception {
        manyPredictions();
        longRing();
    }

    /** The first 100 have locations of their own, and the other 800 share theirs. */
    private static void manyPredictions() throws Exception {
        Std std = new Std();
        for (int i = 0; i < 900; i++) {
            std.inversion(2 * i, 4 * Math.min(i, 100));
        }
        Path trace = std.write("many.std");
        isShort(trace, "900 deadlocks predicted, from 101 risks", "Not shown: 81 more risks with 81 predictions",
                "Risk 1: ", "800 predictions", "And 796 more");
        Run.predict(1, "--limit", 101, trace).printsTimes(101, "=== Risk").printsTimes(0, "Not shown");
        Run.predict(1, "--format", "json", trace).printsTimes(900, "\n").printsTimes(800, "\"risk\": 1,");

        for (int i = 900; i < 5000; i++) {
            std.inversion(2 * i, 400);
        }
        isShort(std.write("more.std"), "the search is incomplete", "Unexplored");
    }

    private static void longRing() throws Exception {
        Std std = new Std();
        for (int i = 0; i < 1000; i++) {
            std.nest(i, i, (i + 1) % 1000, i == 567 ? 70 : 10);
        }
        Path trace = std.write("ring.std");
        isShort(trace, "1,000 threads", "holds L567", "at location 70", "wants L568", "at location 71",
                "earlier steps");
        Run.predict(1, "--format", "json", trace).printsTimes(1000, "\"wants\": ");
    }

    private static void isShort(Path trace, String... parts) throws Exception {
        for (String format : List.of("text", "html", "dot")) {
            Run run = Run.predict(1, "--format", format, trace);
            run.check(run.out().length() < LONGEST_REPORT, "a short report");
            List.of(parts).forEach(run::prints);
        }
    }
}
