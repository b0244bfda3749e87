/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package driver;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import programs.Shape;

/**
 * The CPU time of a concurrent cycle and its report. A cycle is too long to take turns at, so the variants run theirs
 * at the same time on one CPU, and the kernel deals the turns.
 */
final class MarkingBench {
    private static final String NAME = "marking";
    private static final String CPU = "ms of CPU";
    private static final int ROUNDS = 4;

    private MarkingBench() {
    }

    static void run(Session session, List<Row> rows) throws Exception {
        var samples = new Samples<Variant>();
        Settings settings = session.settings;
        var load = new HeapJvm.Load(Shape.STRONG, settings.liveMebibytes(), settings.waiters());
        session.eachRound(NAME, Variant.ALL, ROUNDS, (variant, log) -> HeapJvm.warmedUp(settings, variant, load, log),
                (round, jvms) -> {
                    var results = cyclesAtOnce(jvms.values()).iterator();
                    for (Variant variant : jvms.keySet()) {
                        session.keep(samples, NAME, variant, round, Map.of(CPU, results.next().get()));
                    }
                });
        String measure = "CPU time of a cycle" + CycleBench.describe(settings, "live");
        rows.add(Row.againstStock(measure, samples, Variant.OFF, CPU, "ms", Target.FLAGS_OFF));
        rows.add(Row.againstStock(measure, samples, Variant.ON, CPU, "ms", CycleBench.TARGET));
    }

    private static List<Future<Double>> cyclesAtOnce(Collection<HeapJvm> jvms) throws Exception {
        List<Callable<Double>> cycles = new ArrayList<>();
        for (HeapJvm jvm : jvms) {
            cycles.add(jvm.prepareCycleOnFirstCpu());
        }
        ExecutorService drivers = Executors.newCachedThreadPool();
        try {
            return drivers.invokeAll(cycles);
        } finally {
            drivers.shutdownNow();
        }
    }
}
