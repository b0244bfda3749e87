/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package driver;

import static driver.LoggedTimes.CYCLE;
import static driver.LoggedTimes.START_PAUSE;

import java.util.List;
import programs.Shape;

/** Concurrent cycles and their pauses. Each cycle has a new dead thread to prove. */
final class CycleBench {
    static final Target TARGET = Target.ratioAtMost(1.03);

    private static final int ROUNDS = 2;
    private static final int CYCLES = 3;
    private static final int SMALL_MEBIBYTES = 8;
    private static final int PAUSE_ROUNDS = 6;
    private static final int PAUSE_CYCLES = 16;

    private CycleBench() {
    }

    static void heldOnly(Session session, List<Row> rows, Shape shape, String how) throws Exception {
        // A weakly held tree has to be built again for each cycle, which takes longer than the cycle.
        int cycles = shape == Shape.WEAK ? 1 : CYCLES;
        Samples<Variant> samples = compare(session, shape, List.of(Variant.STOCK, Variant.ON), cycles);
        String heap = describe(session.settings, "reachable only " + how);
        rows.add(Row.againstStock("Concurrent cycle" + heap, samples, Variant.ON, CYCLE, "ms",
                shape == Shape.DEAD ? Target.ratioAtMost(1.2) : Target.ANY_RATIO));
        addPauseRow(rows, samples, heap);
    }

    /** The detector's work in a pause depends on the threads, and a small heap leaves time for many samples. */
    static void pauses(Session session, List<Row> rows) throws Exception {
        Settings settings = session.settings;
        var load = new HeapJvm.Load(Shape.STRONG, SMALL_MEBIBYTES, settings.waiters());
        Samples<Variant> samples = session.compare("pauses", List.of(Variant.STOCK, Variant.ON), PAUSE_ROUNDS,
                PAUSE_CYCLES, (variant, log) -> HeapJvm.warmedUp(settings, variant, load, log));
        addPauseRow(rows, samples, ", %d MiB live, %,d waiters".formatted(SMALL_MEBIBYTES, settings.waiters()));
    }

    private static Samples<Variant> compare(Session session, Shape shape, List<Variant> variants, int cycles)
            throws Exception {
        Settings settings = session.settings;
        var load = new HeapJvm.Load(shape, settings.liveMebibytes(), settings.waiters());
        return session.compare("cycle-" + shape, variants, ROUNDS, cycles,
                (variant, log) -> HeapJvm.warmedUp(settings, variant, load, log));
    }

    private static void addPauseRow(List<Row> rows, Samples<Variant> samples, String heap) {
        rows.add(Row.againstStock("First pause" + heap, samples, Variant.ON, START_PAUSE, "ms",
                Target.millisMoreAtMost(0.5)));
    }

    static String describe(Settings settings, String how) {
        return ", %d MiB %s, %,d waiters".formatted(settings.liveMebibytes(), how, settings.waiters());
    }
}
