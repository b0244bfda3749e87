/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary A lock that is taken at its birth cannot block, and a wait with no timeout under another lock can
 * @library /lib
 * @build standstill.* Judge HiddenOrdersTest
 * @run driver Judge HiddenOrdersTest
 */

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import standstill.Await;

public class HiddenOrdersTest {
    /** The constructor has sections and locks of its own, as Lucene's has. */
    public static void safeTakenAtBirth() throws Exception {
        List<Lock> pool = new ArrayList<>();
        Turns.apart(() -> {
            synchronized (pool) {
                Lock lock = new ReentrantLock();
                Turns.nest(new ReentrantLock(true), new Object());
                lock.lock();
                pool.add(lock);
                lock.unlock();
            }
        }, () -> Turns.nest(pool.get(0), pool));
    }

    public static void riskyTakenAfterItIsPublished() throws Exception {
        List<Lock> pool = new ArrayList<>();
        Turns.apart(() -> {
            synchronized (pool) {
                pool.add(new ReentrantLock());
            }
            synchronized (pool) { // holds
                pool.get(0).lock(); // wants
                pool.get(0).unlock();
            }
        }, () -> Turns.nest(pool.get(0), pool)); // holds, wants
    }

    private static void notifyWhenWaiting(Object desk, AtomicBoolean hasPassed, AtomicBoolean isWaiting) {
        hasPassed.set(true);
        Await.until("the waiter", isWaiting::get);
        synchronized (desk) {
            isWaiting.set(false);
            desk.notifyAll();
        }
    }

    public static void riskyWaitUnderOuterLock() throws Exception {
        Pair pair = new Pair();
        AtomicBoolean hasPassed = new AtomicBoolean();
        AtomicBoolean isWaiting = new AtomicBoolean();
        Turns.together(() -> {
            Turns.nest(pair.a); // wants
            notifyWhenWaiting(pair.b, hasPassed, isWaiting);
        }, () -> {
            Await.until("the notifier", hasPassed::get);
            synchronized (pair.a) { // holds
                synchronized (pair.b) {
                    for (isWaiting.set(true); isWaiting.get(); ) {
                        pair.b.wait(); // wants
                    }
                }
            }
        });
    }

    /** The waiter waits only for work that the notifier has begun since it left the outer lock, as in Lucene. */
    public static void safeWaitForWorkBegunLater() throws Exception {
        Pair pair = new Pair();
        AtomicBoolean hasPassed = new AtomicBoolean();
        AtomicBoolean isWaiting = new AtomicBoolean();
        Turns.together(() -> {
            Turns.nest(pair.a);
            Turns.nest(pair.b);
            notifyWhenWaiting(pair.b, hasPassed, isWaiting);
        }, () -> {
            Await.until("the notifier", hasPassed::get);
            synchronized (pair.a) {
                synchronized (pair.b) {
                    for (isWaiting.set(true); isWaiting.get(); ) {
                        pair.b.wait();
                    }
                }
            }
        });
    }

    public static void safeWaitWithTimeout() throws Exception {
        Pair pair = new Pair();
        AtomicBoolean hasPassed = new AtomicBoolean();
        AtomicBoolean isWaiting = new AtomicBoolean();
        Turns.together(() -> {
            Turns.nest(pair.a);
            notifyWhenWaiting(pair.b, hasPassed, isWaiting);
        }, () -> {
            Await.until("the notifier", hasPassed::get);
            synchronized (pair.a) {
                synchronized (pair.b) {
                    for (isWaiting.set(true); isWaiting.get(); ) {
                        pair.b.wait(3_600_000);
                    }
                }
            }
        });
    }
}
