/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Threads that do not fit into the tables count as running, and so does what they could wake
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.* SmallTablesTest
 * @run driver/timeout=300 standstill.Launch -XX:PartialDeadlockTableLimit=24 SmallTablesTest
 */

import static jdk.test.lib.Asserts.assertGT;

import java.util.concurrent.Semaphore;
import scenes.Ownership;
import scenes.Play;
import scenes.Reachability;
import scenes.Scene;
import standstill.Evidence;

public class SmallTablesTest {
    public static void main(String[] args) {
        Play.run(() -> {
            // Whichever threads get the entries, some waiter has one while its waker has none.
            Play.stage("older", Reachability::chainOfSuspects);
            Play.stage("owners", Ownership::slowOwners);
            Play.stage("readers", Ownership::middleReaderIsSlow);
            Play.stage("newer", SmallTablesTest::wakerThenWaiters);
            Evidence.own().awaitChecks(3);
            assertGT(Evidence.own().logged("tables too small"), 2L);
            Play.release();
            Play.checkpoint();
            Play.expectNoFalseAlarm();
        });
    }

    private static void wakerThenWaiters(Scene s) {
        Semaphore permits = new Semaphore(0);
        s.runs("early", () -> {
            s.hold();
            permits.release(20);
        });
        for (int i = 0; i < 20; i++) {
            s.wakes("waiter" + i, permits::acquire);
        }
    }
}
