/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package driver;

import java.util.List;
import java.util.Map;
import programs.Shape;

/** The safepoint tracer's pause beside a full collection's, in one JVM. A dead thread makes it trace everything. */
final class SafepointBench {
    private static final int ROUNDS = 3;
    private static final int SAMPLES = 2;
    private static final String CHECK = "safepoint check, ms per GiB";
    private static final String COLLECTION = "System.gc(), ms per GiB";

    private SafepointBench() {
    }

    static void run(Session session, List<Row> rows) throws Exception {
        var load = new HeapJvm.Load(Shape.STRONG, session.settings.liveMebibytes(), 0);
        double gibibytes = load.liveMebibytes() / 1024.0;
        Samples<Variant> samples = session.compare("safepoint", List.of(Variant.ON), ROUNDS, SAMPLES,
                (variant, log) -> inTurns(HeapJvm.stoppingTheWorld(session.settings, load, log), gibibytes));
        rows.add(Row.paired("Safepoint tracer's pause against System.gc(), %d MiB live".formatted(load.liveMebibytes()),
                samples.get(Variant.ON, COLLECTION), samples.get(Variant.ON, CHECK), "ms/GiB",
                Target.ratioAtMost(0.4)));
    }

    private static Subject inTurns(HeapJvm jvm, double gibibytes) {
        return new Subject() {
            @Override
            public Map<String, Double> measure() throws InterruptedException {
                return Map.of(CHECK, jvm.pauseForCheck() / gibibytes,
                        COLLECTION, jvm.pauseForFullCollection() / gibibytes);
            }

            @Override
            public void close() {
                jvm.close();
            }
        };
    }
}
