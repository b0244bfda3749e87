/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package programs;

import java.util.Collection;
import java.util.List;
import java.util.Scanner;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.IterationType;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs one JMH benchmark in this JVM, one iteration for each line of input. The arguments are the benchmark and the
 * milliseconds of an iteration. It prints {@link #READY} when it is warm, and {@link #TIME} after each iteration.
 */
public final class JmhTurns implements InternalProfiler {
    public static final String READY = "ready";
    public static final String TIME = "ns per operation: ";

    private static final int WARM_UP_ITERATIONS = 4;
    private static final TimeValue WARM_UP_TIME = TimeValue.milliseconds(100);

    private final Scanner input = new Scanner(System.in);
    private String reply = READY;

    /** It measures throughput, because JMH's average time would be that of whichever thread starved. */
    public static void main(String[] args) throws RunnerException {
        new Runner(new OptionsBuilder().include(Pattern.quote(args[0]) + "$").forks(0)
                .mode(Mode.Throughput).timeUnit(TimeUnit.NANOSECONDS)
                .warmupIterations(WARM_UP_ITERATIONS).warmupTime(WARM_UP_TIME)
                .measurementIterations(Short.MAX_VALUE).measurementTime(TimeValue.milliseconds(Long.parseLong(args[1])))
                .addProfiler(JmhTurns.class).shouldFailOnError(true).verbosity(VerboseMode.SILENT).build()).runSingle();
    }

    @Override
    public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
        if (iteration.getType() == IterationType.MEASUREMENT) {
            System.out.println(reply);
            input.nextLine();
        }
    }

    @Override
    public Collection<? extends Result<?>> afterIteration(BenchmarkParams benchmark, IterationParams iteration,
                                                          IterationResult result) {
        if (iteration.getType() == IterationType.MEASUREMENT) {
            reply = TIME + 1 / result.getPrimaryResult().getScore();
        }
        return List.of();
    }

    @Override
    public String getDescription() {
        return "Takes turns with other JVMs";
    }
}
