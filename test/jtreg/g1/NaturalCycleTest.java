/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary With no forced cycle, the cycles that allocation causes find the hang, and no pause traces the heap
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.* NaturalCycleTest
 * @run driver standstill.Launch -XX:PartialDeadlockInterval=0 -XX:InitiatingHeapOccupancyPercent=0
 *      -XX:-G1UseAdaptiveIHOP -Xmn8m NaturalCycleTest
 */

import static jdk.test.lib.Asserts.assertEquals;
import static jdk.test.lib.Asserts.assertGT;
import static scenes.Threads.start;

import java.util.List;
import scenes.Play;
import scenes.Pools;
import standstill.Evidence;

public class NaturalCycleTest {
    private static volatile Object sink;

    public static void main(String[] args) {
        Play.run(() -> {
            start("allocator", () -> {
                while (true) {
                    for (int i = 0; i < 1000; i++) {
                        sink = new Object[256];
                    }
                    Thread.sleep(2);
                }
            });
            Play.stage(List.of(Pools.class));
            Play.finish();
            assertGT(Evidence.own().logged("natural cycle"), 0L);
            assertEquals(Evidence.own().logged("forced cycle") + Evidence.own().logged("Safepoint check"), 0L);
        });
    }
}
