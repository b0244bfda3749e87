/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package driver;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import programs.Shape;

/**
 * The CPU time of a concurrent cycle and its report. A cycle is too long to take turns at, so the variants run theirs
 * at the same time on one CPU, and the kernel deals the turns.
 */
final class MarkingBench {
    private static final String NAME = "marking";
    private static final String CPU = "ms of CPU";
    private static final int ROUNDS = 8;

    private MarkingBench() {
    }

    static void run(Session session, List<Row> rows) throws Exception {
        var samples = new Samples<Variant>();
        int rounds = Settings.number("ROUNDS", ROUNDS);
        for (int round = 1; round <= rounds; round++) {
            Session.announce(NAME, round, rounds);
            runRound(session, round, samples);
        }
        String measure = "CPU time of a cycle" + CycleBench.describe(session.settings, "live");
        rows.add(Row.againstStock(measure, samples, Variant.OFF, CPU, "ms", Target.FLAGS_OFF));
        rows.add(Row.againstStock(measure, samples, Variant.ON, CPU, "ms", CycleBench.TARGET));
    }

    private static void runRound(Session session, int round, Samples<Variant> samples) throws Exception {
        Settings settings = session.settings;
        var load = new HeapJvm.Load(Shape.STRONG, settings.liveMebibytes(), settings.waiters());
        Map<Variant, HeapJvm> jvms = new LinkedHashMap<>();
        ExecutorService drivers = Executors.newCachedThreadPool();
        try {
            List<Callable<Double>> cycles = new ArrayList<>();
            for (Variant variant : Session.inOrder(Variant.ALL, round)) {
                HeapJvm jvm = HeapJvm.warmedUp(settings, variant, load, session.log(NAME, variant, round));
                jvms.put(variant, jvm);
                cycles.add(jvm.prepareCycleOnFirstCpu());
            }
            var results = drivers.invokeAll(cycles).iterator();
            for (Variant variant : jvms.keySet()) {
                session.keep(samples, NAME, variant, round, Map.of(CPU, results.next().get()));
            }
        } finally {
            drivers.shutdownNow();
            jvms.values().forEach(HeapJvm::close);
        }
    }
}
