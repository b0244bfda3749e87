/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package scenes;

import java.util.List;
import jdk.test.whitebox.WhiteBox;
import standstill.Await;
import standstill.Evidence;

/** Steps through G1's concurrent cycle. While an instance is open, no other cycle starts. */
public final class Cycle implements AutoCloseable {
    public static final WhiteBox WHITE_BOX = WhiteBox.getWhiteBox();
    public static final String STARTED = "AFTER MARKING STARTED";
    public static final String BEFORE_VERDICTS = "BEFORE DEADLOCK VERDICTS";
    public static final String AFTER_VERDICTS = "AFTER DEADLOCK VERDICTS";
    public static final List<String> BREAKPOINTS =
            List.of(STARTED, BEFORE_VERDICTS, AFTER_VERDICTS, "BEFORE MARKING COMPLETED");

    /** Must come before any thread waits, so that no forced check is under way. */
    public Cycle() {
        WHITE_BOX.concurrentGCAcquireControl();
    }

    /**
     * Makes sure that the next cycle can judge every thread, and returns a canary for it. The detector gets a whole
     * turn in which to size its tables, and every object becomes old, because young ones count as live.
     */
    public String prepare() {
        String canary = Play.canary();
        Evidence.awaitRests(2);
        WHITE_BOX.fullGC();
        return canary;
    }

    /** Does as {@link #prepare} and {@link #runAsIs}, and expects verdicts. */
    public void run(String breakpoint, Body action) throws Exception {
        String canary = prepare();
        runAsIs(breakpoint, action);
        expectVerdicts(canary);
    }

    /** A thread that ends during marking shifts its group's array, and so makes the other members only stranded. */
    public static void expectVerdicts(String canary) {
        Await.until("a report on " + canary, () -> !Evidence.own().reports(canary).isEmpty());
    }

    /** Runs one cycle, with the action at the breakpoint, and returns when its check is logged. */
    public void runAsIs(String breakpoint, Body action) throws Exception {
        long before = Evidence.own().logged("G1 check (");
        WHITE_BOX.concurrentGCRunTo(breakpoint);
        action.run();
        WHITE_BOX.concurrentGCRunToIdle();
        Evidence.own().awaitLogged("G1 check (", before + 1);
    }

    @Override
    public void close() {
        WHITE_BOX.concurrentGCReleaseControl();
    }
}
