/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary A full collection at any stage of marking aborts the check, and the next one is right
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.* FullCollectionTest
 * @run driver/timeout=300 standstill.Launch -XX:+WhiteBoxAPI FullCollectionTest
 */

import static jdk.test.lib.Asserts.assertGT;

import java.util.List;
import scenes.Cycle;
import scenes.Ownership;
import scenes.Play;
import scenes.Pools;
import standstill.Evidence;

public class FullCollectionTest {
    public static void main(String[] args) {
        Play.run(() -> {
            try (Cycle cycle = new Cycle()) {
                Play.stage(List.of(Pools.class, Ownership.class));
                for (String breakpoint : Cycle.BREAKPOINTS) {
                    long aborts = Evidence.own().logged("Concurrent Mark Abort");
                    cycle.prepare();
                    cycle.runAsIs(breakpoint, Cycle.WHITE_BOX::fullGC);
                    Evidence.own().awaitLogged("Concurrent Mark Abort", aborts + 1);
                    Play.expectNoFalseAlarm();
                }
                assertGT(Evidence.own().logged("no verdicts, because the cycle was aborted"), 1L);
            }
            Play.finish();
        });
    }
}
