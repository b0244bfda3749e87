/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Latches, barriers, phasers and queues order what comes before and after them, and nothing else
 * @library /lib
 * @build standstill.* Judge SignalsTest
 * @run driver Judge SignalsTest
 */

import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Phaser;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.TimeUnit;

public class SignalsTest {
    /** One thread uses one order and then sends; the other receives and then uses the other order. */
    private static void separatedBy(Turns.Body send, Turns.Body receive) throws Exception {
        Pair pair = new Pair();
        Turns.together(() -> {
            pair.forth();
            send.run();
        }, () -> {
            receive.run();
            pair.back();
        });
    }

    public static void safeLatch() throws Exception {
        CountDownLatch latch = new CountDownLatch(1);
        separatedBy(latch::countDown, latch::await);
    }

    public static void safeTimedLatch() throws Exception {
        CountDownLatch latch = new CountDownLatch(1);
        separatedBy(latch::countDown, () -> latch.await(1, TimeUnit.HOURS));
    }

    public static void riskyLatchOpenedTooEarly() throws Exception {
        CountDownLatch latch = new CountDownLatch(1);
        Pair pair = new Pair();
        Turns.apart(() -> {
            latch.countDown();
            pair.forth(); // holds, wants
        }, () -> {
            latch.await();
            pair.back(); // holds, wants
        });
    }

    public static void safeBarrier() throws Exception {
        CyclicBarrier barrier = new CyclicBarrier(2);
        separatedBy(barrier::await, barrier::await);
    }

    public static void safePhaser() throws Exception {
        Phaser phaser = new Phaser(2);
        separatedBy(phaser::arrive, phaser::arriveAndAwaitAdvance);
    }

    /** The second thread learns of the end of the first phase only after the other has arrived for the next. */
    public static void riskyInOnePhase() throws Exception {
        Phaser phaser = new Phaser(2);
        Pair pair = new Pair();
        int phase = phaser.arrive();
        Turns.apart(() -> {
            phaser.arriveAndAwaitAdvance();
            pair.forth(); // holds, wants
            phaser.arrive();
        }, () -> {
            phaser.awaitAdvance(phase);
            pair.back(); // holds, wants
        });
    }

    public static void safeQueues() throws Exception {
        for (BlockingQueue<Object> queue : List.<BlockingQueue<Object>>of(new ArrayBlockingQueue<>(1),
                new LinkedBlockingQueue<>(), new LinkedBlockingDeque<>(), new SynchronousQueue<>())) {
            separatedBy(() -> queue.put(new Object()), queue::take);
        }
    }

    public static void riskyAfterThePut() throws Exception {
        BlockingQueue<Object> queue = new LinkedBlockingQueue<>();
        Pair pair = new Pair();
        Turns.apart(() -> {
            queue.put(new Object());
            pair.forth(); // holds, wants
        }, () -> {
            queue.take();
            pair.back(); // holds, wants
        });
    }
}
