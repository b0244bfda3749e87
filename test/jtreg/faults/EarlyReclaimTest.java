/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary A humongous array that is in the snapshot, as a root and as a blocker, is reclaimed during marking
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.* EarlyReclaimTest
 * @run driver/timeout=300 standstill.Launch -XX:+WhiteBoxAPI EarlyReclaimTest
 */

import static scenes.Threads.ended;
import static scenes.Threads.notifyOn;
import static scenes.Threads.waitOn;
import static scenes.Threads.waiting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import scenes.Cycle;
import scenes.Play;
import standstill.Await;

public class EarlyReclaimTest {
    private static final List<Object> SUCCESSORS = new ArrayList<>();
    private static volatile byte[] monitor;
    private static volatile Thread waiter;

    public static void main(String[] args) {
        Play.run(() -> {
            try (Cycle cycle = new Cycle()) {
                for (String breakpoint : Cycle.BREAKPOINTS) {
                    // The array must come after the full collection, which makes G1 stop tracking references to it.
                    String canary = cycle.prepare();
                    Play.stage(breakpoint, s -> {
                        monitor = new byte[3 << 20];
                        waiter = waiting(s.runs("waiter", () -> waitOn(monitor)));
                    });
                    cycle.runAsIs(breakpoint, EarlyReclaimTest::reclaim);
                    Cycle.expectVerdicts(canary);
                    SUCCESSORS.clear();
                }
            }
            Play.finish();
        });
    }

    private static void reclaim() throws Exception {
        long address = Cycle.WHITE_BOX.getObjectAddress(monitor);
        notifyOn(monitor);
        ended(waiter);
        monitor = null;
        Await.until("the array's region to be free", () -> {
            Cycle.WHITE_BOX.deflateIdleMonitors();
            Cycle.WHITE_BOX.youngGC();
            return Cycle.WHITE_BOX.g1BelongsToFreeRegion(address);
        });

        // Whatever comes to lie at the address is no object that marking could scan.
        for (int i = 0; i < 4; i++) {
            byte[] successor = new byte[5 << 20];
            Arrays.fill(successor, (byte) 0x5a);
            SUCCESSORS.add(successor);
        }
    }
}
