/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary A check is forced only while a thread waits, and as the manageable interval says
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.* ScheduleTest
 * @run driver standstill.Launch -XX:PartialDeadlockInterval=0 ScheduleTest
 * @run driver standstill.Launch -XX:PartialDeadlockInterval=0 -XX:+UseSerialGC ScheduleTest
 */

import static jdk.test.lib.Asserts.assertEquals;
import static scenes.Threads.inState;
import static scenes.Threads.start;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import scenes.Play;
import standstill.Evidence;

public class ScheduleTest {
    /** Two whole turns of the detector: a wait must be as old as one rest before it counts. */
    private static final int RESTS = 3;

    public static void main(String[] args) {
        Play.run(() -> {
            inState(start("timed", () -> new CountDownLatch(1).await(1, TimeUnit.HOURS)), Thread.State.TIMED_WAITING);
            // Only now, because a thread that starts may have to wait for a class.
            Play.setInterval(20);
            expectNoCheck("while nobody waits without a timeout");

            Play.setInterval(0);
            Evidence.awaitRests(1);
            String canary = Play.canary();
            expectNoCheck("with an interval of 0");

            Play.setInterval(20);
            Evidence.own().awaitReport(canary, "dead");

            Play.setInterval(-1);
            Play.checkpoint();
        });
    }

    private static void expectNoCheck(String when) {
        Evidence.awaitRests(RESTS);
        assertEquals(Evidence.own().checks() + Evidence.own().logged("Concurrent Start"), 0L, "a check ran " + when);
    }
}
