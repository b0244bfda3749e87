/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Marking overflows its stack and restarts, in the graph of a suspect and in that of a dead thread
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.* MarkStackOverflowTest
 * @run driver/timeout=300 standstill.Launch -XX:+WhiteBoxAPI -XX:MarkStackSize=1 -XX:ConcGCThreads=1
 *      MarkStackOverflowTest WAKES
 * @run driver/timeout=300 standstill.Launch -XX:+WhiteBoxAPI -XX:MarkStackSize=1 -XX:ConcGCThreads=1
 *      MarkStackOverflowTest DEAD
 */

import static jdk.test.lib.Asserts.assertGT;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import scenes.Cycle;
import scenes.Fate;
import scenes.Play;
import scenes.Scene;
import standstill.Evidence;

public class MarkStackOverflowTest {
    private static final int DEPTH = 400;
    private static final int WIDTH = 1000;

    public static void main(String[] args) {
        Play.run(() -> {
            try (Cycle cycle = new Cycle()) {
                Play.stage("comb", s -> stage(s, Fate.valueOf(args[0])));
                Cycle.WHITE_BOX.fullGC();
                cycle.runAsIs(Cycle.STARTED, Thread::yield);
                assertGT(Evidence.own().logged("Concurrent Mark reset for overflow"), 0L);
            }
            Play.finish();
        });
    }

    /** The waiter's latch is at the far end of a graph that only the holder has. */
    private static void stage(Scene s, Fate fate) {
        CountDownLatch latch = new CountDownLatch(1);
        s.spawn(fate, "waiter", latch::await);
        Object comb = comb(latch);
        Semaphore permit = new Semaphore(0);
        s.spawn(fate, "holder", () -> {
            permit.acquire();
            Object node = comb;
            while (node instanceof Object[] teeth) {
                node = teeth[WIDTH - 1];
            }
            ((CountDownLatch) node).countDown();
        });
        if (fate == Fate.WAKES) {
            s.later(permit::release);
        }
    }

    /** A depth-first trace has every tooth on its stack when it gets to the end. */
    private static Object comb(Object end) {
        Object next = end;
        for (int depth = 0; depth < DEPTH; depth++) {
            Object[] teeth = Stream.generate(AtomicReference::new).limit(WIDTH).toArray();
            teeth[WIDTH - 1] = next;
            next = teeth;
        }
        return next;
    }
}
