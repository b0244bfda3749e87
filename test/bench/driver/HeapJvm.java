/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package driver;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import programs.HeapProgram;
import programs.NativeMemory;
import programs.Shape;

/** A running {@link HeapProgram}. Its samples are concurrent cycles, started in the same way on every variant. */
final class HeapJvm implements Subject {
    record Load(Shape shape, int liveMebibytes, int waiters) {
        int heapMebibytes() {
            return liveMebibytes * 3 / 2 + 256;
        }
    }

    private static final int MAX_WARM_UP_CYCLES = 10;
    private static final Pattern VERDICTS =
            Pattern.compile("Threads: \\d+ running, (\\d+) suspect, (\\d+) stranded, (\\d+) dead(.*)");

    private final Child child;
    private final boolean isDetecting;

    private HeapJvm(Settings settings, Variant variant, Load load, Path log, List<String> extraOptions)
            throws IOException {
        isDetecting = variant == Variant.ON;
        // A fixed young generation also keeps G1 from sleeping in a cycle to meet its pause goal.
        List<String> options = new ArrayList<>(List.of("-Xms" + load.heapMebibytes() + "m",
                "-Xmx" + load.heapMebibytes() + "m", "-Xmn32m", "-XX:MaxTenuringThreshold=0", "-XX:-G1UseAdaptiveIHOP",
                "-XX:InitiatingHeapOccupancyPercent=100", "-XX:+ExplicitGCInvokesConcurrent"));
        options.addAll(isDetecting ? List.of("-XX:PartialDeadlockInterval=0", "-Xlog:gc,deadlock")
                : List.of("-Xlog:gc"));
        options.addAll(extraOptions);
        child = new Child(variant.command(settings, options, HeapProgram.class, load.shape(), load.liveMebibytes(),
                load.waiters()), log, false);
    }

    /** Starts the waiters, and runs cycles until the detector's tables fit them. */
    static HeapJvm warmedUp(Settings settings, Variant variant, Load load, Path log, String... options)
            throws Exception {
        HeapJvm jvm = new HeapJvm(settings, variant, load, log, List.of(options));
        try {
            jvm.run("start");
            jvm.fitTables();
            return jvm;
        } catch (Exception e) {
            jvm.close();
            throw e;
        }
    }

    /** For {@link #pauseForCheck} and {@link #pauseForFullCollection}. */
    static HeapJvm stoppingTheWorld(Settings settings, Load load, Path log) throws IOException {
        return new HeapJvm(settings, Variant.ON, load, log, List.of("-XX:-ExplicitGCInvokesConcurrent"));
    }

    private void fitTables() throws InterruptedException {
        cycle("gc");
        for (int cycles = 1; ; cycles++) {
            child.awaitQuiet();
            String objection = cycle("gc").objection();
            if (objection == null) {
                child.awaitQuiet();
                return;
            }
            if (cycles == MAX_WARM_UP_CYCLES) {
                throw child.failure(objection);
            }
        }
    }

    @Override
    public Map<String, Double> measure() throws InterruptedException {
        Map<String, Double> millis = measureLastCycle();
        child.awaitQuiet();
        return millis;
    }

    /** Does not wait for the reports, so the JVM should be closed next. */
    Map<String, Double> measureLastCycle() throws InterruptedException {
        prepare();
        return conclusive(cycle("gc")).times.millis;
    }

    /** The result runs the cycle, and returns the milliseconds of CPU that the whole process took for it. */
    Callable<Double> prepareCycleOnFirstCpu() throws IOException, InterruptedException {
        prepare();
        child.confineToFirstCpu();
        return () -> {
            Duration before = child.cpuTime();
            conclusive(cycle("gc"));
            child.awaitQuiet();
            return (double) child.cpuTime().minus(before).toMillis();
        };
    }

    double peakKibibytesInCycle() throws InterruptedException {
        prepare();
        return conclusive(cycle("sampled-gc")).peakKibibytes;
    }

    double pauseForCheck() throws InterruptedException {
        prepare();
        return conclusive(run("check", LoggedTimes.SAFEPOINT_CHECK, true)).times.millis
                .get(LoggedTimes.SAFEPOINT_CHECK);
    }

    double pauseForFullCollection() throws InterruptedException {
        child.awaitQuiet();
        return run("gc", LoggedTimes.FULL_GC, false).times.millis.get(LoggedTimes.FULL_GC);
    }

    private void prepare() throws InterruptedException {
        run("prepare");
        child.awaitQuiet();
    }

    private Outcome cycle(String command) throws InterruptedException {
        Outcome outcome = run(command, LoggedTimes.CYCLE, isDetecting);
        LoggedTimes times = outcome.times;
        if (times.has(LoggedTimes.FULL_GC) || !times.has(LoggedTimes.START_PAUSE) || !times.has(LoggedTimes.REMARK)) {
            throw child.failure("System.gc() did not run one whole concurrent cycle");
        }
        return outcome;
    }

    private Outcome conclusive(Outcome outcome) {
        if (outcome.objection() != null) {
            throw child.failure(outcome.objection());
        }
        return outcome;
    }

    private void run(String command) throws InterruptedException {
        run(command, null, false);
    }

    /** The VM may log the end of a cycle, and the verdicts, before or after the program replies. */
    private Outcome run(String command, String metric, boolean awaitsVerdicts) throws InterruptedException {
        var outcome = new Outcome();
        child.send(command);
        child.await(line -> {
            outcome.read(line);
            return outcome.reply != null && (metric == null || outcome.times.has(metric))
                    && (!awaitsVerdicts || outcome.verdicts != null);
        });
        return outcome;
    }

    @Override
    public void close() {
        child.close();
    }

    /** What one command printed. */
    private static final class Outcome {
        final LoggedTimes times = new LoggedTimes();
        String[] reply;
        String verdicts;
        double peakKibibytes = Double.NaN;

        void read(String line) {
            times.read(line);
            if (line.startsWith(HeapProgram.REPLY + " ")) {
                reply = line.split(" ");
            } else if (line.startsWith(NativeMemory.PEAK)) {
                peakKibibytes = Double.parseDouble(line.substring(NativeMemory.PEAK.length()));
            } else if (line.contains("no verdicts") || line.contains(" Threads: ")) {
                verdicts = line;
            }
        }

        /** Returns null unless a check ran and fell short. The JDK's own waiting threads add to the suspects. */
        String objection() {
            if (verdicts == null) {
                return null;
            }
            Matcher found = VERDICTS.matcher(verdicts);
            boolean isRight = found.find() && Integer.parseInt(found.group(1)) >= Integer.parseInt(reply[1])
                    && found.group(2).equals("0") && found.group(3).equals(reply[2]) && found.group(4).isEmpty();
            return isRight ? null : "expected " + reply[1] + " suspect and " + reply[2] + " dead, but: " + verdicts;
        }
    }
}
