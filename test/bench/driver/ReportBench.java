/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package driver;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import programs.LateHang;

/**
 * The time from a hang to its report on standard error, with no flag but the one. That depends on when the last check
 * ran, so the hangs are spread over more than one interval. The JVMs are all but idle, and run side by side.
 */
final class ReportBench {
    private static final int HANGS = 8;
    private static final int SPREAD_MILLIS = 6000;
    private static final int LIMIT_SECONDS = 10;

    private ReportBench() {
    }

    static void run(Session session, List<Row> rows) throws Exception {
        int hangs = Settings.number("ROUNDS", HANGS);
        List<Callable<Double>> runs = new ArrayList<>();
        for (int i = 0; i < hangs; i++) {
            int round = i + 1;
            runs.add(() -> secondsToReport(session, round, SPREAD_MILLIS * (round - 1L) / hangs));
        }
        List<Double> seconds = new ArrayList<>();
        ExecutorService watchers = Executors.newFixedThreadPool(HANGS);
        try {
            for (Future<Double> run : watchers.invokeAll(runs)) {
                seconds.add(run.get());
                session.record("report", Variant.ON, seconds.size(), "s from hang to report", run.get());
            }
        } finally {
            watchers.shutdown();
        }
        rows.add(Row.worst("From hang to report, 64 MiB heap, defaults", Series.of(seconds), "s", LIMIT_SECONDS));
    }

    private static double secondsToReport(Session session, int round, long delayMillis) throws Exception {
        List<String> command = Variant.ON.command(session.settings, List.of("-Xmx64m"), LateHang.class, delayMillis);
        try (var child = new Child(command, session.log("report", Variant.ON, round), true)) {
            child.await(LateHang.ANNOUNCEMENT::equals);
            long start = System.nanoTime();
            child.await(line -> line.contains('"' + LateHang.THREAD_NAME + '"') && !line.startsWith("Exception"));
            return (System.nanoTime() - start) / 1e9;
        }
    }
}
