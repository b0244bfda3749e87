/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary G1 takes back a cycle whose pause has already taken the snapshot
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.* UndoneCycleTest
 * @run driver/timeout=300 standstill.Launch -XX:PartialDeadlockInterval=0 -Xms128m UndoneCycleTest
 */

import java.util.List;
import scenes.Play;
import scenes.Pools;
import standstill.Await;
import standstill.Evidence;

public class UndoneCycleTest {
    private static volatile Object sink;

    public static void main(String[] args) {
        Play.run(() -> {
            Play.stage(List.of(Pools.class));
            Await.until("three undone cycles", () -> {
                sink = new byte[8 << 20];
                return Evidence.own().logged("the cycle was undone") >= 3;
            });
            Evidence.own().awaitLogged("Concurrent Undo Cycle", 3);
            Play.setInterval(20);
            Play.finish();
        });
    }
}
