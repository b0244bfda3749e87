/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary What dead threads share counts once, be it small or large, and each of them is found to reach its end
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.* RetainedTest
 * @run driver standstill.Launch -XX:+WhiteBoxAPI RetainedTest
 * @run driver standstill.Launch -XX:+WhiteBoxAPI -XX:+UseSerialGC RetainedTest
 */

import static jdk.test.lib.Asserts.assertEquals;
import static jdk.test.lib.Asserts.assertGTE;
import static jdk.test.lib.Asserts.assertLT;

import java.lang.ref.Reference;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import jdk.test.whitebox.WhiteBox;
import scenes.Play;
import scenes.Scene;
import scenes.Threads;
import standstill.Await;
import standstill.Evidence;
import standstill.Report;

public class RetainedTest {
    /** More than a thread keeps by itself. */
    private static final long OWN_BYTES = 8 << 10;
    private static final int PAYLOAD = 64 << 10;

    private record Link(Object next) {
    }

    public static void main(String[] args) {
        Play.run(() -> {
            Play.setInterval(0);
            List<Integer> lengths = List.of(1, 200_000);
            lengths.forEach(length -> Play.stage("list" + length, s -> share(s, length)));
            // What is shared counts once only if one check finds all its holders.
            lengths.forEach(length -> Await.asleep("list" + length + "/first", "list" + length + "/second"));
            Play.setInterval(50);
            lengths.forEach(RetainedTest::judge);
            Play.finish();
        });
    }

    private static void share(Scene s, int length) {
        CountDownLatch latch = new CountDownLatch(1);
        s.dead("last", latch::await);
        Object list = new Object[] {latch, new byte[PAYLOAD]};
        for (int i = 0; i < length; i++) {
            list = new Link(list);
        }
        Object shared = list;
        for (String name : List.of("first", "second")) {
            s.dead(name, () -> {
                Threads.hang();
                Reference.reachabilityFence(shared);
            });
        }
    }

    private static void judge(int length) {
        long shared = PAYLOAD + length * WhiteBox.getWhiteBox().getObjectSize(new Link(null));
        long retained = retained(report(length, "first")) + retained(report(length, "second"));
        assertGTE(retained, shared);
        assertLT(retained, shared + 2 * OWN_BYTES);
        assertEquals(((List<?>) report(length, "last").get("references")).size(), 2);
    }

    private static Report report(int length, String thread) {
        return Evidence.own().awaitReport("list" + length + "/" + thread, "dead");
    }

    private static long retained(Report report) {
        return ((Number) report.get("retainedBytes")).longValue();
    }
}
