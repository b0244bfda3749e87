/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package scenes;

import static scenes.Threads.enter;
import static scenes.Threads.waiting;

import java.lang.ref.Reference;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;

/** The four rules, and blockers that nothing live reaches. */
public final class Reachability {
    private static final ThreadLocal<Semaphore> OWN = ThreadLocal.withInitial(() -> new Semaphore(0));
    private static final ThreadLocal<Semaphore> INHERITED = new InheritableThreadLocal<>();

    private Reachability() {
    }

    public static void senderIsLost(Scene s, Signal signal) {
        s.dead("waiter", signal.await(), "rule=NoReference", "references=[]",
                "wait.interruptible=" + signal.interruptible());
    }

    public static void senderIsKept(Scene s, Signal signal) {
        waiting(s.wakes("waiter", signal.await()));
        s.later(signal.send());
    }

    public static void senderIsDead(Scene s, Signal signal) {
        Body send = signal.send();
        long id = s.dead("sender", () -> {
            Threads.hang();
            send.run();
        }, "rule=NoReference", "wait.kind=park", "wait.blocker=java.util.concurrent.CountDownLatch$Sync").getId();
        s.dead("waiter", signal.await(), "rule=DeadReference", "references=[" + id + "]");
    }

    public static void cycleWithThreadBehindIt(Scene s) {
        Semaphore m = new Semaphore(0);
        Semaphore n = new Semaphore(0);
        Semaphore behind = new Semaphore(0);
        s.dead("a", () -> {
            m.acquire();
            n.release();
            behind.release();
        }, "rule=NoOtherRule", "referenceNames=[" + s.name("b") + "]");
        s.dead("b", () -> {
            n.acquire();
            m.release();
        }, "rule=NoOtherRule", "referenceNames=[" + s.name("a") + "]");
        s.dead("behind", behind::acquire, "rule=NoOtherRule");
    }

    public static void chainOfSuspects(Scene s) {
        s.later(chain(s, Fate.WAKES)::countDown);
    }

    public static void chainOfDead(Scene s) {
        chain(s, Fate.DEAD);
    }

    private static CountDownLatch chain(Scene s, Fate fate) {
        CountDownLatch last = new CountDownLatch(1);
        for (int i = 0; i < 40; i++) {
            CountDownLatch mine = new CountDownLatch(1);
            CountDownLatch following = last;
            s.spawn(fate, "link" + i, () -> {
                mine.await();
                following.countDown();
            });
            last = mine;
        }
        return last;
    }

    public static void barrierOnePartyShort(Scene s) {
        CyclicBarrier barrier = new CyclicBarrier(3);
        s.dead("a", barrier::await);
        s.dead("b", barrier::await);
    }

    public static void timeoutOfCenturies(Scene s) {
        s.dead("park", () -> new CompletableFuture<>().get(Long.MAX_VALUE, TimeUnit.NANOSECONDS));
        Object monitor = new Object();
        s.dead("wait", () -> enter(monitor, () -> monitor.wait(Long.MAX_VALUE)), "wait.kind=wait");
    }

    public static void timeoutOfNineYears(Scene s) {
        s.later(s.wakes("waiter", () -> new CountDownLatch(1).await(9 * 365, TimeUnit.DAYS))::interrupt);
    }

    public static void conditionLostWhileItsLockLives(Scene s) {
        Lock lock = s.keep(new ReentrantLock());
        s.dead("waiter", () -> Signal.locked(lock, lock.newCondition()::await));
    }

    public static void parkWithNoBlocker(Scene s) {
        s.dead("waiter", () -> {
            while (true) {
                LockSupport.park();
            }
        }, "wait.kind=park", "wait.blocker=null");
    }

    public static void blockerInThreadSubclass(Scene s) {
        s.cast(Fate.DEAD, new HiddenWakers.Stoppable()).start();
    }

    public static void blockerInThreadLocals(Scene s) {
        s.dead("own", () -> OWN.get().acquire());
        INHERITED.set(new Semaphore(0));
        s.dead("heir", () -> INHERITED.get().acquire());
    }

    public static void lastReferenceDroppedLate(Scene s) {
        CountDownLatch latch = new CountDownLatch(2);
        waiting(s.dead("waiter", latch::await));
        Play.awaitCheck();
        latch.countDown();
    }

    public static void blockedInCompiledCode(Scene s) {
        s.dead("waiter", () -> {
            for (int i = 0; true; i++) {
                new CountDownLatch(i < 200_000 ? 0 : 1).await();
            }
        });
    }

    public static void blockedDeepInRecursion(Scene s) {
        s.dead("waiter", () -> descend(1500, new Object()));
    }

    private static int descend(int depth, Object witness) throws InterruptedException {
        if (depth == 0) {
            Threads.hang();
        }
        return descend(depth - 1, new Object()) + witness.hashCode();
    }

    /** A tracer that recursed would overflow its stack here. */
    public static void blockerAtTheEndOfLongList(Scene s) {
        CountDownLatch latch = new CountDownLatch(1);
        Object[] list = {latch};
        for (int i = 0; i < 100_000; i++) {
            list = new Object[] {list};
        }
        Object head = list;
        long id = s.dead("holder", () -> {
            Threads.hang();
            Reference.reachabilityFence(head);
        }).getId();
        s.dead("waiter", latch::await, "references=[" + id + "]");
    }
}
