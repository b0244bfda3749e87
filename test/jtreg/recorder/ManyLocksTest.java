/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary A thread may hold any number of locks of each kind, and release them in any order
 * @library /test/lib /lib
 * @modules jdk.jdeadlock/jdk.jdeadlock.read jdk.jdeadlock/jdk.jdeadlock.trace
 *          jdk.jdeadlock/jdk.jdeadlock.trace.formats
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.*
 * @run main/othervm/timeout=300 ManyLocksTest
 */

import static jdk.test.lib.Asserts.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import jdk.jdeadlock.trace.Op;

public class ManyLocksTest {
    /** A recorder that looked at each held lock at each event would not finish. */
    private static final int LOCKS = 150_000;
    private static final int MONITORS = 100;

    public static void main(String[] args) throws Exception {
        Recording recording = Recording.of(ManyLocksTest.class, "program");
        assertEquals(recording.in("take", Op.ACQUIRE).size(), LOCKS / 3 * 2);
        assertEquals(recording.in("take", Op.ACQUIRE_SHARED).size(), LOCKS / 3);

        // Each mark is a signal, and must find the thread with as many locks as it then had.
        List<Recording.Event> marks = recording.in("mark", Op.SIGNAL);
        List<Integer> held = new ArrayList<>();
        int count = 0;
        for (Recording.Event event : recording.events) {
            if (event.unit() == marks.get(0).unit()) {
                count += event.op().name().contains("ACQUIRE") ? 1 : event.op().name().startsWith("RELEASE") ? -1 : 0;
                if (marks.contains(event)) {
                    held.add(count);
                }
            }
        }
        assertEquals(held, List.of(LOCKS, LOCKS + MONITORS, LOCKS, LOCKS / 2, 0));
    }

    static void program() throws InterruptedException {
        List<Lock> locks = new ArrayList<>();
        for (int i = 0; i < LOCKS; i += 3) {
            locks.addAll(List.of(new ReentrantLock(), new ReentrantReadWriteLock().writeLock(),
                    new ReentrantReadWriteLock().readLock()));
        }
        locks.forEach(ManyLocksTest::take);
        mark();
        locks.get(LOCKS - 2).newCondition().await(1, TimeUnit.MILLISECONDS);
        nest(MONITORS);
        mark();
        Collections.shuffle(locks, new Random(1));
        locks.subList(0, LOCKS / 2).forEach(Lock::unlock);
        mark();
        locks.subList(LOCKS / 2, LOCKS).forEach(Lock::unlock);
        mark();
    }

    private static void take(Lock lock) {
        lock.lock();
        lock.lock();
        lock.unlock();
    }

    private static void nest(int depth) throws InterruptedException {
        Object monitor = new Object();
        synchronized (monitor) {
            synchronized (monitor) {
                if (depth > 1) {
                    nest(depth - 1);
                } else {
                    monitor.wait(1);
                    mark();
                }
            }
        }
    }

    private static void mark() {
        new CountDownLatch(1).countDown();
    }
}
