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
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** The JMH benchmarks of test/jmh. Forks differ more than iterations do, so there are many short ones. */
final class MicroBench {
    static final String TIME = "ns per operation";

    private static final int ROUNDS = 6;
    private static final int WARM_UP_ITERATIONS = 3;
    private static final int ITERATIONS = 5;
    private static final int ITERATION_MILLIS = 120;

    private MicroBench() {
    }

    static void run(Session session, List<Row> rows, String className, String... methods) throws Exception {
        for (String method : methods) {
            String name = className + "." + method;
            Samples<Variant> samples = compare(session, name, Variant.ALL, ROUNDS);
            rows.add(Row.againstStock(name, samples, Variant.OFF, TIME, "ns", Target.FLAGS_OFF));
            rows.add(Row.againstStock(name, samples, Variant.ON, TIME, "ns", Target.ratioAtMost(1.02)));
        }
    }

    static Samples<Variant> compare(Session session, String name, List<Variant> sides, int rounds) throws Exception {
        return session.compareOnce(name, sides, rounds,
                (variant, log) -> () -> Map.of(TIME, fork(session.settings, variant, name, log)));
    }

    /** One fork of one benchmark. */
    static ChainedOptionsBuilder options(Settings settings, Variant variant, String name, Path log) {
        List<String> flags = new ArrayList<>(variant.flags());
        flags.addAll(List.of("-Xms64m", "-Xmx64m", "-XX:+AlwaysPreTouch"));
        return new OptionsBuilder().include(Pattern.quote("micro." + name) + "$")
                .forks(1).jvm(variant.java(settings)).jvmArgs(flags.toArray(String[]::new))
                .shouldFailOnError(true).output(log.toString());
    }

    /** Returns the median iteration's time. JMH's own average time would be that of whichever thread starved. */
    private static double fork(Settings settings, Variant variant, String name, Path log) throws RunnerException {
        TimeValue iteration = TimeValue.milliseconds(Settings.number("ITERATION_MS", ITERATION_MILLIS));
        var options = options(settings, variant, name, log).mode(Mode.Throughput).timeUnit(TimeUnit.NANOSECONDS)
                .warmupIterations(WARM_UP_ITERATIONS).warmupTime(iteration)
                .measurementIterations(Settings.number("SAMPLES", ITERATIONS)).measurementTime(iteration).build();
        return 1 / new Runner(options).runSingle().getPrimaryResult().getStatistics().getPercentile(50);
    }
}
