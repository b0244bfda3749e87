/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.stream.LongStream;
import jdk.internal.deadlock.Detector;

/**
 * The main class of one VM: {@code Series FIRST_SEED COUNT TALLY_FILE}. It judges its programs only at the end, so a
 * dead thread has all the later batches in which to move, and a late report still counts.
 */
final class Series {
    private static final int BATCH_SIZE = 100;
    /** The VM forces no check unless a thread waits that is not known to be dead. */
    private static final CountDownLatch KEEP_CHECKING = new CountDownLatch(1);

    private Series() {
    }

    public static void main(String[] args) throws IOException {
        Jury.haltOnException();
        Reports reports = new Reports();
        Detector.addListener(reports);
        new Thread(Series::keepChecking, "keep checking").start();

        long first = Long.parseLong(args[0]);
        List<Trial> trials = LongStream.range(0, Long.parseLong(args[1])).mapToObj(i -> new Trial(first + i, false))
                .sorted(Comparator.comparing(trial -> !trial.program.isQuiet())).toList();
        // The first batch has quiet programs only, if there are any, so that it can come to a total deadlock.
        int quiet = (int) trials.stream().filter(trial -> trial.program.isQuiet()).count();
        Tally tally = new Tally();
        for (int from = 0, to; from < trials.size(); from = to) {
            to = Math.min(from + BATCH_SIZE, from == 0 && quiet > 0 ? quiet : trials.size());
            new Batch(trials.subList(from, to), trials.subList(0, from), reports, tally).run();
        }
        Batch.awaitChecks(reports);

        Jury.judge(trials, reports.strongest(), tally);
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
}
