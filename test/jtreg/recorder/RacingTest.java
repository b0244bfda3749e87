/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Threads that race on every kind of lock, while the collector and the detector run, leave a possible order
 * @library /test/lib /lib
 * @modules jdk.jdeadlock/jdk.jdeadlock.read jdk.jdeadlock/jdk.jdeadlock.trace
 *          jdk.jdeadlock/jdk.jdeadlock.trace.formats
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.*
 * @run main/othervm RacingTest
 */

import static jdk.test.lib.Asserts.assertEquals;
import static jdk.test.lib.Asserts.assertFalse;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import jdk.jdeadlock.trace.Op;

public class RacingTest {
    private static final int WAVES = 4;
    private static final int THREADS = 6;
    private static final int ROUNDS = 1000;
    private static final Object MONITOR = new Object();
    private static final ReentrantLock LOCK = new ReentrantLock();
    private static final Condition CONDITION = LOCK.newCondition();
    private static final ReentrantReadWriteLock SHARED = new ReentrantReadWriteLock();
    private static final StampedLock STAMPED = new StampedLock();
    private static final Semaphore PERMITS = new Semaphore(3);
    private static final AtomicInteger FINISHED = new AtomicInteger();
    private static int guarded;
    private static Object garbage;

    public static void main(String[] args) throws Exception {
        Recording recording = Recording.of(RacingTest.class, "program", "-XX:+ReportPartialDeadlocks",
                "-XX:PartialDeadlockInterval=20", "-XX:+ExitOnPartialDeadlock", "-Xmn8m");
        assertEquals(recording.in("race", Op.TAKE_PERMITS).size(), WAVES * THREADS * ROUNDS);
        assertEquals(recording.in("race", Op.GIVE_PERMITS).size(), WAVES * THREADS * ROUNDS);
        assertEquals(recording.in("program", Op.JOIN).size(), WAVES * THREADS);
        for (Op op : List.of(Op.ACQUIRE, Op.ACQUIRE_SHARED, Op.TRY_AWAIT)) {
            assertFalse(recording.in("race", op).isEmpty(), op.name());
        }
    }

    static void program() throws Exception {
        for (int wave = 0; wave < WAVES; wave++) {
            List<Thread> threads = new ArrayList<>();
            for (int i = 0; i < THREADS; i++) {
                Random random = new Random(wave * THREADS + i);
                threads.add(new Thread(() -> race(random)));
                threads.get(i).start();
            }
            for (Thread thread : threads) {
                thread.join();
            }
        }
        assertEquals(FINISHED.get(), WAVES * THREADS);
        assertEquals(guarded, WAVES * THREADS * ROUNDS);
    }

    private static void race(Random random) {
        for (int i = 0; i < ROUNDS; i++) {
            int permits = 1 + random.nextInt(2);
            PERMITS.acquireUninterruptibly(permits);
            Lock outer = random.nextInt(4) == 0 ? SHARED.writeLock() : SHARED.readLock();
            outer.lock();
            long stamp = random.nextInt(4) == 0 ? STAMPED.writeLock() : STAMPED.readLock();
            outer.unlock();
            STAMPED.unlock(stamp);
            PERMITS.release(permits);
            try {
                synchronized (MONITOR) {
                    guarded++;
                    MONITOR.notify();
                    if (random.nextInt(100) == 0) {
                        MONITOR.wait(1);
                    }
                }
                LOCK.lock();
                CONDITION.signal();
                CONDITION.awaitNanos(random.nextInt(100) == 0 ? 100_000 : 0);
                LOCK.unlock();
            } catch (InterruptedException e) {
                throw new AssertionError(e);
            }
            byte[] dropped = new byte[4096];
            synchronized (dropped) {
                garbage = dropped;
            }
        }
        FINISHED.incrementAndGet();
    }
}
