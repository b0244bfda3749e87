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
import programs.Decode;

/** The whole of {@code jdeadlock predict}, from its start to its answer, in 1 GiB. It needs 300 MB of disk. */
final class PredictBench {
    private static final int ROUNDS = 2;
    private static final int FEW = 3;
    private static final int MANY = 30;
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
            Samples<Integer> decoding = session.compareOnce("decode", List.of(MANY), ROUNDS,
                    (millions, log) -> () -> Map.of(SECONDS, secondsToDecode(session, millions, log)));
            rows.add(Row.paired("Lock analysis of %d million events, against decoding them".formatted(MANY),
                    decoding.get(MANY, SECONDS), samples.get(MANY, SECONDS), SECONDS, Target.ratioAtMost(3)));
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

    private static double secondsToDecode(Session session, int millions, Path log) throws Exception {
        List<String> options = List.of("--add-modules=jdk.jdeadlock",
                "--add-exports=jdk.jdeadlock/jdk.jdeadlock.trace=ALL-UNNAMED",
                "--add-exports=jdk.jdeadlock/jdk.jdeadlock.trace.formats=ALL-UNNAMED");
        long start = System.nanoTime();
        try (var child = new Child(Variant.OFF.command(session.settings, options, Decode.class,
                file(session, millions)), log, false)) {
            child.await(line -> line.endsWith(" events"));
            return (System.nanoTime() - start) / 1e9;
        }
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
