/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.stream.LongStream;
import jdk.internal.deadlock.Detector;

/**
 * The main class of one VM: {@code Series FIRST_SEED COUNT TALLY_FILE}. It judges its programs only at the end, so a
 * dead thread has all the later batches in which to move, and a late report still counts.
 */
final class Series {
    private static final int BATCH_SIZE = 100;
    private static final int FAILURES_SHOWN = 5;
    /** The VM forces no check unless a thread waits that is not known to be dead. */
    private static final CountDownLatch KEEP_CHECKING = new CountDownLatch(1);

    private Series() {
    }

    public static void main(String[] args) throws IOException {
        Thread.setDefaultUncaughtExceptionHandler((thread, e) -> {
            System.out.print("In thread \"" + thread.getName() + "\": ");
            e.printStackTrace(System.out);
            Runtime.getRuntime().halt(1);
        });
        Reports reports = new Reports();
        Detector.addListener(reports);
        new Thread(Series::keepChecking, "keep checking").start();

        long first = Long.parseLong(args[0]);
        List<Trial> trials = LongStream.range(0, Long.parseLong(args[1])).mapToObj(i -> new Trial(first + i))
                .sorted(Comparator.comparing(trial -> !trial.program.isQuiet())).toList();
        // The first batch has quiet programs only, if there are any, so that it can come to a total deadlock.
        int quiet = (int) trials.stream().filter(trial -> trial.program.isQuiet()).count();
        Tally tally = new Tally();
        for (int from = 0, to; from < trials.size(); from = to) {
            to = Math.min(from + BATCH_SIZE, from == 0 && quiet > 0 ? quiet : trials.size());
            new Batch(trials.subList(from, to), trials.subList(0, from), reports, tally).run();
        }
        Batch.awaitChecks(reports);

        judge(trials, reports, tally);
        tally.add("checks", reports.checks());
        reports.automaticTracers().forEach(tracer -> tally.add("VMs with automatic tracer " + tracer, 1));
        tally.save(Path.of(args[2]));
        Runtime.getRuntime().halt(0);
    }

    private static void keepChecking() {
        try {
            KEEP_CHECKING.await();
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    private static void judge(List<Trial> trials, Reports reports, Tally tally) {
        Set<Long> strangers = new HashSet<>(reports.strongest().keySet());
        int failures = 0;
        for (Trial trial : trials) {
            trial.board.threadIds.values().forEach(strangers::remove);
            trial.count(tally);
            List<String> faults = trial.faults(reports.strongest());
            if (!faults.isEmpty()) {
                System.out.println("FAILED with -Dseed=" + trial.program.seed + ": " + String.join("; ", faults));
                if (++failures <= FAILURES_SHOWN) {
                    System.out.println(trial.describe(reports.strongest()));
                }
            }
        }
        if (!strangers.isEmpty()) {
            System.out.println("FAILED: threads of no program were reported, with the ids " + strangers);
            failures++;
        }
        tally.add("failures", failures);
    }
}
