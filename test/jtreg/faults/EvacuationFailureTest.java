/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary The pause that takes the snapshot runs out of space, and leaves the waiters' objects where they are
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.* EvacuationFailureTest
 * @run driver/timeout=300 standstill.Launch -XX:+WhiteBoxAPI -Xms128m -Xmn48m -XX:G1HeapRegionSize=1m
 *      -XX:G1ReservePercent=0 -XX:-G1UsePreventiveGC EvacuationFailureTest
 */

import static jdk.test.lib.Asserts.assertEquals;

import java.util.ArrayList;
import java.util.List;
import scenes.Cycle;
import scenes.Ownership;
import scenes.Play;
import scenes.Pools;
import standstill.Evidence;

public class EvacuationFailureTest {
    private static final List<Object> BALLAST = new ArrayList<>();

    public static void main(String[] args) {
        Play.run(() -> {
            try (Cycle cycle = new Cycle()) {
                Play.stage(List.of(Pools.class));
                Cycle.WHITE_BOX.fullGC();
                Play.stage(List.of(Ownership.class));
                fillUntilFree(16, 900_000);
                fillUntilFree(3, 1000);
                cycle.runAsIs(Cycle.STARTED, BALLAST::clear);

                List<String> log = Evidence.own().log();
                String start = log.stream().filter(line -> line.contains("Concurrent Start")).findFirst().orElseThrow();
                String id = start.replaceAll(".*(GC\\(\\d+\\)).*", "$1");
                assertEquals(Evidence.own().logged(id + " To-space exhausted"), 1L, String.join("\n", log));
            }
            Play.finish();
        });
    }

    private static void fillUntilFree(int regions, int arrayLength) {
        while (Cycle.WHITE_BOX.g1NumFreeRegions() > regions) {
            BALLAST.add(new byte[arrayLength]);
        }
    }
}
