/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package driver;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.util.Statistics;

/** What {@code ThrowOnDeadlock} costs a lock, beside Guava's cycle-detecting locks, and how soon it throws. */
final class ExceptionBench {
    private static final List<Variant> SIDES =
            List.of(Variant.STOCK, Variant.OFF, Variant.THROWING, Variant.GUAVA, Variant.STOCK_AGAIN);
    private static final int DELAY_ROUNDS = 4;
    private static final int RINGS = 50;
    private static final int LIMIT_MILLIS = 10;
    private static final String MEDIAN = "median ms";
    private static final String WORST = "worst ms";

    private ExceptionBench() {
    }

    static void run(Session session, List<Row> rows) throws Exception {
        cost(session, rows, "Locks.uncontended", Target.FLAGS_OFF);
        cost(session, rows, "Locks.contendedBy10", Target.ratioAtMost(1.03));
        cost(session, rows, "Locks.contendedBy200", Target.ratioAtMost(1.03));
        delay(session, rows, "Cycles.closedByLock");
        delay(session, rows, "Cycles.closedByMonitor");
    }

    private static void cost(Session session, List<Row> rows, String name, Target target) throws Exception {
        Samples<Variant> samples = MicroBench.compare(session, name, SIDES);
        rows.add(Row.againstStock(name, samples, Variant.OFF, MicroBench.TIME, "ns", Target.FLAGS_OFF));
        rows.add(Row.againstStock(name, samples, Variant.THROWING, MicroBench.TIME, "ns", target));
        rows.add(Row.againstStock(name, samples, Variant.GUAVA, MicroBench.TIME, "ns", Target.ANY_RATIO));
    }

    private static void delay(Session session, List<Row> rows, String name) throws Exception {
        Samples<Variant> samples = session.compareOnce(name, List.of(Variant.THROWING), DELAY_ROUNDS,
                (variant, log) -> () -> fork(session.settings, name, log));
        rows.add(Row.worst(name + ", to the throw, median ring", samples.get(Variant.THROWING, MEDIAN), "ms",
                LIMIT_MILLIS));
        rows.add(Row.worst(name + ", to the throw, slowest ring", samples.get(Variant.THROWING, WORST), "ms",
                LIMIT_MILLIS));
    }

    /** There is no warm-up: the first deadlock of a JVM is the one that matters. */
    private static Map<String, Double> fork(Settings settings, String name, Path log) throws RunnerException {
        List<String> flags = new ArrayList<>(Variant.THROWING.flags());
        flags.addAll(MicroBench.HEAP);
        var options = new OptionsBuilder().include(Pattern.quote("micro." + name) + "$")
                .forks(1).jvm(Variant.THROWING.java(settings)).jvmArgs(flags.toArray(String[]::new))
                .shouldFailOnError(true).output(log.toString())
                .mode(Mode.SingleShotTime).timeUnit(TimeUnit.MILLISECONDS)
                .warmupIterations(0).measurementIterations(Settings.number("SAMPLES", RINGS)).build();
        Statistics times = new Runner(options).runSingle().getPrimaryResult().getStatistics();
        return Map.of(MEDIAN, times.getPercentile(50), WORST, times.getMax());
    }
}
