/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Repeated sections are folded, but not across another thread's use of the lock, or a signal
 * @library /test/lib /lib
 * @modules jdk.jdeadlock/jdk.jdeadlock.read jdk.jdeadlock/jdk.jdeadlock.trace
 *          jdk.jdeadlock/jdk.jdeadlock.trace.formats
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.*
 * @run main/othervm FoldingTest
 */

import static jdk.test.lib.Asserts.assertEquals;
import static jdk.test.lib.Asserts.assertLessThan;

import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.Stream;
import jdk.jdeadlock.trace.Op;

public class FoldingTest {
    private static final int REPEATS = 100_000;
    private static final int ROTATIONS = 100;
    private static final int ROUNDS = 200;
    private static final int TURNS = 600;
    private static final Object MONITOR = new Object();
    private static final Lock LOCK = new ReentrantLock();
    private static final Lock READ = new ReentrantReadWriteLock().readLock();
    private static final Lock RARE = new ReentrantLock();
    private static final AtomicInteger TURN = new AtomicInteger();

    public static void main(String[] args) throws Exception {
        Recording recording = Recording.of(FoldingTest.class, "program");
        assertLessThan(recording.in("repeat", Op.ACQUIRE).size(), REPEATS / 10);
        assertLessThan(recording.in("repeat", Op.ACQUIRE_SHARED).size(), REPEATS / 10);
        assertEquals(recording.in("repeat", Op.TRY_ACQUIRE).size(), 1);
        assertLessThan(recording.in("rotate", Op.ACQUIRE).size(), ROTATIONS * ROUNDS / 5);
        assertEquals(recording.in("takeTurns", Op.ACQUIRE).size(), 2 * TURNS);
        assertEquals(recording.in("signalBetween", Op.ACQUIRE).size(), TURNS);

        // The one section that differs keeps all that it was inside of.
        int at = recording.events.indexOf(recording.in("repeat", Op.TRY_ACQUIRE).get(0));
        int unit = recording.events.get(at).unit();
        assertEquals(recording.events.subList(0, at).stream().filter(event -> event.unit() == unit)
                .mapToInt(event -> event.op().name().contains("ACQUIRE") ? 1
                        : event.op().name().startsWith("RELEASE") ? -1 : 0).sum(), 3);
    }

    static void program() throws Exception {
        for (int i = 0; i < REPEATS; i++) {
            repeat(i == REPEATS / 2);
        }
        Thread other = new Thread(() -> takeTurns(1));
        other.start();
        takeTurns(0);
        other.join();
        signalBetween();
        for (int i = 0; i < ROTATIONS; i++) {
            rotate(Stream.generate(ReentrantLock::new).limit(8).toList());
        }
    }

    /** Among this many sets of locks, some have sections with similar hashes, whatever the run. */
    private static void rotate(List<ReentrantLock> locks) {
        for (int round = 0; round < ROUNDS; round++) {
            for (Lock lock : locks) {
                lock.lock();
                lock.unlock();
            }
        }
    }

    private static void repeat(boolean differently) {
        synchronized (MONITOR) {
            LOCK.lock();
            READ.lock();
            if (differently && RARE.tryLock()) {
                RARE.unlock();
            }
            READ.unlock();
            LOCK.unlock();
        }
    }

    private static void takeTurns(int first) {
        for (int turn = first; turn < 2 * TURNS; turn += 2) {
            while (TURN.get() != turn) {
                Thread.yield();
            }
            LOCK.lock();
            LOCK.unlock();
            TURN.incrementAndGet();
        }
    }

    private static void signalBetween() {
        CountDownLatch latch = new CountDownLatch(TURNS);
        for (int i = 0; i < TURNS; i++) {
            LOCK.lock();
            LOCK.unlock();
            latch.countDown();
        }
    }
}
