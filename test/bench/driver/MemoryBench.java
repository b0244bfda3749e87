/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package driver;

import java.util.List;
import java.util.Map;
import programs.Shape;

/** The most that the detector has committed during a cycle that proves threads dead, by native memory tracking. */
final class MemoryBench {
    private static final int ROUNDS = 1;
    private static final double HEAP_SHARE = 0.02;
    private static final double MEBIBYTES_PER_WAITER = 1.0 / 1024;
    private static final String PEAK = "peak MiB committed";

    private MemoryBench() {
    }

    static void run(Session session, List<Row> rows) throws Exception {
        int live = session.settings.liveMebibytes();
        int waiters = session.settings.waiters();
        measure(session, rows, new HeapJvm.Load(Shape.STRONG, live, waiters), "mostly idle");
        measure(session, rows, new HeapJvm.Load(Shape.DEAD, live, waiters), "the dead holding the data");
        // On a large heap, its share of the allowance would hide what a waiter costs.
        measure(session, rows, new HeapJvm.Load(Shape.DEAD_CHAIN, 0, waiters * 10), "all dead");
    }

    private static void measure(Session session, List<Row> rows, HeapJvm.Load load, String kind) throws Exception {
        Samples<Variant> samples = session.compareOnce("memory-" + load.shape(), List.of(Variant.ON), ROUNDS,
                (variant, log) -> () -> {
                    try (var jvm = HeapJvm.warmedUp(session.settings, variant, load, log,
                            "-XX:NativeMemoryTracking=summary")) {
                        return Map.of(PEAK, jvm.peakKibibytesInCycle() / 1024);
                    }
                });
        String measure = "Native memory, %,d MiB maximum heap, %,d waiters, %s"
                .formatted(load.heapMebibytes(), load.waiters(), kind);
        rows.add(Row.worst(measure, samples.get(Variant.ON, PEAK), "MiB",
                load.heapMebibytes() * HEAP_SHARE + load.waiters() * MEBIBYTES_PER_WAITER));
    }
}
