/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package driver;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import programs.LateHang;

/** The time from a hang to its report on standard error, and the cost of forced checks, with no flag but the one. */
final class ReportBench {
    private static final int LIMIT_SECONDS = 5;
    private static final int SMALL_MEBIBYTES = 64;
    private static final int LARGE_MEBIBYTES = 8192;
    private static final Pattern CYCLE = Pattern.compile("Concurrent Mark Cycle ([\\d.]+)ms");

    private ReportBench() {
    }

    /** The hangs come after the check at start-up, and have to make do with what that has left of the budget. */
    static void run(Session session, List<Row> rows) throws Exception {
        for (int mebibytes : List.of(SMALL_MEBIBYTES, session.settings.liveMebibytes(),
                Settings.number("LARGE_MB", LARGE_MEBIBYTES))) {
            try (Child child = start(session, "report", mebibytes)) {
                child.await(line -> line.contains(" Threads: "));
                child.awaitQuiet();
                List<Double> cycles = new ArrayList<>(List.of(0.0));
                double future = secondsToReport(child, "future", cycles);
                double marking = cycles.get(cycles.size() - 1);
                child.awaitQuiet();
                double cycle = secondsToReport(child, "cycle", cycles);
                session.record("report", mebibytes, 1, "s to report a lost future", future);
                session.record("report", mebibytes, 1, "s to report a cycle", cycle);
                rows.add(Row.worst("A lost future to its report, %,d MiB live, %.2f s to mark"
                        .formatted(mebibytes, marking), Series.of(List.of(future)), "s", LIMIT_SECONDS + 2 * marking));
                rows.add(Row.worst("A cycle of owners to its report, %,d MiB live".formatted(mebibytes),
                        Series.of(List.of(cycle)), "s", LIMIT_SECONDS));
            }
        }
    }

    private static Child start(Session session, String name, int mebibytes) throws Exception {
        // The heap is so large that G1 starts no cycle by itself.
        String heap = mebibytes * 5 / 4 + 512 + "m";
        List<String> options = List.of("-Xms" + heap, "-Xmx" + heap, "-Xmn128m", "-XX:-G1UseAdaptiveIHOP",
                "-XX:InitiatingHeapOccupancyPercent=100", "-Xlog:gc,deadlock");
        var child = new Child(Variant.ON.command(session.settings, options, LateHang.class, mebibytes),
                session.log(name, mebibytes, 1), true);
        child.await(Duration.ofMinutes(3), LateHang.READY::equals);
        return child;
    }

    /** Adds the seconds of each marking cycle that ends meanwhile to the list. */
    private static double secondsToReport(Child child, String hang, List<Double> cycles) throws InterruptedException {
        long start = System.nanoTime();
        child.ask(hang, line -> {
            Matcher cycle = CYCLE.matcher(line);
            if (cycle.find()) {
                cycles.add(Double.parseDouble(cycle.group(1)) / 1000);
            }
            return line.startsWith('"' + hang + '"');
        });
        return (System.nanoTime() - start) / 1e9;
    }

    /** The program does nothing but hang once a second, so all its CPU time is that of the checks and reports. */
    static void budget(Session session, List<Row> rows) throws Exception {
        int seconds = Settings.number("BUDGET_SECONDS", 600);
        try (Child child = start(session, "budget", session.settings.liveMebibytes())) {
            child.awaitQuiet();
            Duration before = child.cpuTime();
            for (int i = 0; i < seconds; i++) {
                child.send("future");
                Thread.sleep(1000);
            }
            double share = child.cpuTime().minus(before).toMillis() / 10.0 / seconds
                    / Runtime.getRuntime().availableProcessors();
            session.record("budget", Variant.ON, 1, "% of the CPUs", share);
            rows.add(Row.worst("Forced checks over %d s of a hang a second, %,d MiB live".formatted(seconds,
                    session.settings.liveMebibytes()), Series.of(List.of(share)), "% of the CPUs", 1));
        }
    }
}
