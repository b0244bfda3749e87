/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package driver;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import programs.Crowds;

/** Shows that the watcher and the recorder stay linear at ten times the usual size. */
final class CrowdBench {
    private static final int ROUNDS = 2;
    private static final int HELD_LOCKS = 20_000;
    private static final String TIME = "ms";

    private CrowdBench() {
    }

    static void run(Session session, List<Row> rows) throws Exception {
        int waiters = 10 * session.settings.waiters();
        Samples<Variant> pauses = session.compareOnce("crowd-waiting", List.of(Variant.OFF, Variant.THROWING), ROUNDS,
                (variant, log) -> () -> measure(session, variant, List.of(), log, "waiting", waiters));
        rows.add(Row.paired("System.gc() among %,d lock waiters, ThrowOnDeadlock against no flag".formatted(waiters),
                pauses.get(Variant.OFF, TIME), pauses.get(Variant.THROWING, TIME), TIME, Target.ANY_RATIO));

        Samples<Integer> times = session.compareOnce("crowd-held", List.of(HELD_LOCKS, 10 * HELD_LOCKS), ROUNDS,
                (count, log) -> () -> measure(session, Variant.RECORDING,
                        List.of("-XX:DeadlockTraceFile=" + log + ".trace"), log, "held", count));
        rows.add(Row.paired("Recording %,d held locks against %,d".formatted(10 * HELD_LOCKS, HELD_LOCKS),
                times.get(HELD_LOCKS, TIME), times.get(10 * HELD_LOCKS, TIME), TIME, Target.ratioAtMost(12)));
    }

    private static Map<String, Double> measure(Session session, Variant variant, List<String> options, Path log,
            String kind, int count) throws Exception {
        try (var child = new Child(variant.command(session.settings, options, Crowds.class, kind, count), log, true)) {
            String line = child.await(text -> text.startsWith(Crowds.RESULT));
            return Map.of(TIME, Double.valueOf(line.substring(Crowds.RESULT.length())));
        }
    }
}
