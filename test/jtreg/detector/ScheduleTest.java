/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary A check is forced only while a thread waits, and as the manageable interval says
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.* ScheduleTest
 * @run driver standstill.Launch ScheduleTest
 * @run driver standstill.Launch -XX:+UseSerialGC ScheduleTest
 */

import static jdk.test.lib.Asserts.assertEquals;
import static scenes.Threads.start;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import scenes.Play;
import standstill.Evidence;

public class ScheduleTest {
    /** Longer than the detector ever rests, so it has had the chance to do wrong. */
    private static final Duration QUIET = Duration.ofMillis(1200);

    public static void main(String[] args) {
        Play.run(() -> {
            start("timed", () -> new CountDownLatch(1).await(1, TimeUnit.HOURS));
            expectNoCheck("while nobody waits without a timeout");

            Play.setInterval(0);
            String canary = Play.canary();
            expectNoCheck("with an interval of 0");

            Play.setInterval(20);
            Evidence.own().awaitReport(canary, "dead");

            Play.setInterval(-1);
            Play.checkpoint();
        });
    }

    /** No condition says that nothing will happen, so this one test lets time pass. */
    private static void expectNoCheck(String when) throws InterruptedException {
        Thread.sleep(QUIET.toMillis());
        assertEquals(Evidence.own().checks() + Evidence.own().logged("Concurrent Start"), 0L, "a check ran " + when);
    }
}
