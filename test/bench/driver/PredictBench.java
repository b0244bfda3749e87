/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package driver;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import programs.BusyTrace;

/** The whole of {@code jdeadlock predict}, from its start to its answer, in 1 GiB. It needs 900 MB of disk. */
final class PredictBench {
    private static final int ROUNDS = 2;
    private static final int FEW = 10;
    private static final int MANY = 100;
    private static final double SECONDS_PER_MILLION = 0.5;
    private static final String SECONDS = "s";

    private PredictBench() {
    }

    static void run(Session session, List<Row> rows) throws Exception {
        List<Integer> sizes = List.of(FEW, MANY);
        try {
            for (int millions : sizes) {
                BusyTrace.write(file(session, millions), millions * 1_000_000L);
            }
            Samples<Integer> samples = session.compareOnce("predict", sizes, ROUNDS,
                    (millions, log) -> () -> Map.of(SECONDS, secondsToPredict(session, millions, log)));
            for (int millions : sizes) {
                rows.add(Row.worst("Lock analysis of %d million events in 1 GiB, with reading".formatted(millions),
                        samples.get(millions, SECONDS), SECONDS, millions * SECONDS_PER_MILLION));
            }
            rows.add(Row.paired("Lock analysis, %d million events against %d million".formatted(MANY, FEW),
                    samples.get(FEW, SECONDS), samples.get(MANY, SECONDS), SECONDS, Target.ratioAtMost(12)));
        } finally {
            for (int millions : sizes) {
                Files.deleteIfExists(file(session, millions));
            }
        }
    }

    private static Path file(Session session, int millions) {
        return session.settings.output().resolve("predict-" + millions + ".data");
    }

    /** The witness is at the very end of the trace, so a run that left anything out fails. */
    private static double secondsToPredict(Session session, int millions, Path log) throws Exception {
        List<String> command = List.of(session.settings.jdk().resolve("bin/jdeadlock").toString(), "-J-Xmx1g",
                "predict", "--format", "json", file(session, millions).toString());
        long start = System.nanoTime();
        try (var child = new Child(command, log, false)) {
            child.await(line -> line.contains("\"confidence\": \"witnessed\""));
            return (System.nanoTime() - start) / 1e9;
        }
    }
}
