/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package driver;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import programs.Shape;

/**
 * Ten times the waiters. The detector's log leaves out what it does inside G1's own loops, such as copying stacks and
 * releasing suspects. So its time is also taken as what a whole cycle, with its first pause, takes over stock's.
 */
final class ScalingBench {
    private static final int ROUNDS = 4;
    private static final int FACTOR = 10;
    private static final int LIVE_PER_SHARED = 16;
    private static final Target TARGET = Target.ratioAtMost(12);
    private static final String LOGGED = "detector in all";
    private static final String WHOLE = "first pause and cycle";

    private record Side(Variant variant, int waiters) {
        @Override
        public String toString() {
            return variant + "-" + waiters;
        }
    }

    private ScalingBench() {
    }

    static void run(Session session, List<Row> rows) throws Exception {
        int sharedMebibytes = Math.max(1, session.settings.liveMebibytes() / LIVE_PER_SHARED);
        compare(session, rows, Shape.SUSPECT_CHAIN, 0, "Chain of suspects");
        compare(session, rows, Shape.DEAD_CHAIN, 0, "Dead chain");
        compare(session, rows, Shape.SHARED, sharedMebibytes, "Dead threads sharing " + sharedMebibytes + " MiB");
    }

    private static void compare(Session session, List<Row> rows, Shape shape, int mebibytes, String title)
            throws Exception {
        int few = session.settings.waiters();
        int many = few * FACTOR;
        List<Side> sides = List.of(new Side(Variant.STOCK, few), new Side(Variant.ON, few),
                new Side(Variant.ON, many), new Side(Variant.STOCK, many));
        Samples<Side> samples = session.compareOnce("scaling-" + shape, sides, ROUNDS, (side, log) -> {
            var load = new HeapJvm.Load(shape, mebibytes, side.waiters);
            return () -> firstProof(session.settings, side.variant, load, log);
        });

        String measure = "%s, %,d waiters against %,d: ".formatted(title, many, few);
        rows.add(Row.paired(measure + "the detector's logged time", samples.get(new Side(Variant.ON, few), LOGGED),
                samples.get(new Side(Variant.ON, many), LOGGED), "ms", TARGET));
        rows.add(growth(measure + "the cycle's time over stock's", overStock(samples, few), overStock(samples, many)));
    }

    /** Noise can make the smaller difference zero or less, so the verdict comes from a subtraction, not the ratio. */
    private static Row growth(String measure, Series few, Series many) {
        Estimate excess = Estimate.mean(many.pairedWith(few, (large, small) -> large - TARGET.limit() * small));
        return Row.paired(measure, few, many, "ms", TARGET).withVerdict(Target.millisMoreAtMost(0).verdict(excess));
    }

    /** Threads are proven dead only once, so each sample has a JVM of its own. */
    private static Map<String, Double> firstProof(Settings settings, Variant variant, HeapJvm.Load load, Path log)
            throws Exception {
        try (HeapJvm jvm = HeapJvm.warmedUp(settings, variant, load, log)) {
            Map<String, Double> millis = new HashMap<>(jvm.measureLastCycle());
            millis.put(WHOLE, millis.get(LoggedTimes.START_PAUSE) + millis.get(LoggedTimes.CYCLE));
            if (variant == Variant.ON) {
                millis.put(LOGGED, millis.get(LoggedTimes.CHECK_PAUSE) + millis.get(LoggedTimes.CHECK_CONCURRENT));
            }
            return millis;
        }
    }

    private static Series overStock(Samples<Side> samples, int waiters) {
        return samples.get(new Side(Variant.ON, waiters), WHOLE)
                .minus(samples.get(new Side(Variant.STOCK, waiters), WHOLE));
    }
}
