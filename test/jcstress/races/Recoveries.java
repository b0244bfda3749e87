/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import java.lang.management.ManagementFactory;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import jdk.deadlock.DeadlockException;
import jdk.deadlock.Deadlocks;
import jdk.deadlock.management.DeadlockMXBean;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/** One actor frees a stuck thread, while the other wakes it between the proof and that. */
public final class Recoveries {
    private static final DeadlockMXBean BEAN = ManagementFactory.getPlatformMXBean(DeadlockMXBean.class);

    private Recoveries() {
    }

    /** A thread that makes a hopeless wait, and then a healthy one, which nothing may disturb. */
    abstract static class Race extends Pair {
        private final CompletableFuture<Void> over = new CompletableFuture<>();
        private volatile long checks;
        private volatile String result = "stuck";
        volatile Thread thread;

        /** Returns how the wait has ended. */
        abstract String hang();

        boolean recover() {
            thread = new Thread(() -> {
                result = hang();
                try {
                    over.join();
                } catch (DeadlockException e) {
                    result += " and disturbed";
                }
                result += Thread.interrupted() ? " and interrupted" : "";
            });
            thread.setDaemon(true);
            thread.start();
            spinUntil(() -> thread.getState() == Thread.State.WAITING);
            checks = BEAN.getCheckCount();
            meet();
            return Deadlocks.recover(thread.getId());
        }

        /** Returns at some moment in the microseconds after the check. */
        void awaitProof() {
            meet();
            spinUntil(() -> BEAN.getCheckCount() != checks);
            long end = System.nanoTime() + ThreadLocalRandom.current().nextInt(300_000);
            spinUntil(() -> System.nanoTime() - end >= 0);
        }

        String finish() {
            spinUntil(() -> !result.equals("stuck"));
            over.complete(null);
            spinUntil(() -> !thread.isAlive());
            return result;
        }
    }

    @JCStressTest
    @Outcome(id = "true, threw", expect = ACCEPTABLE, desc = "It was freed, and has left the queue")
    @Outcome(id = "false, got", expect = ACCEPTABLE, desc = "The permit came first")
    @State
    public static class RecoverAndRelease extends Race {
        @Override
        String hang() {
            Semaphore semaphore = new Semaphore(0);
            try {
                semaphore.acquireUninterruptibly();
                return GOT;
            } catch (DeadlockException e) {
                return semaphore.hasQueuedThreads() ? "stayed in the queue" : THREW;
            }
        }

        @Actor
        public void first(LL_Result r) {
            r.r1 = recover();
        }

        /** Goes against what a proof assumes. */
        @Actor
        public void second() {
            awaitProof();
            if (LockSupport.getBlocker(thread) instanceof AbstractQueuedSynchronizer sync) {
                sync.releaseShared(1);
            }
        }

        @Arbiter
        public void judge(LL_Result r) {
            r.r2 = finish();
        }
    }

    @JCStressTest
    @Outcome(id = "false, interrupted", expect = ACCEPTABLE, desc = "It had moved, and got no second interrupt")
    @Outcome(id = "true, interrupted", expect = ACCEPTABLE, desc = "Both interrupts came before it woke")
    @Outcome(id = "true, interrupted and interrupted", expect = ACCEPTABLE, desc = "The program's came later")
    @State
    public static class RecoverAndInterrupt extends Race {
        @Override
        String hang() {
            try {
                new CountDownLatch(1).await();
                return GOT;
            } catch (InterruptedException e) {
                return INTERRUPTED;
            }
        }

        @Actor
        public void first(LL_Result r) {
            r.r1 = recover();
        }

        @Actor
        public void second() {
            awaitProof();
            thread.interrupt();
        }

        @Arbiter
        public void judge(LL_Result r) {
            r.r2 = finish();
        }
    }

    @JCStressTest
    @Outcome(id = {"true, threw", "false, threw"}, expect = ACCEPTABLE, desc = "It has its lock, and threw once")
    @State
    public static class RecoverAndUnpark extends Race {
        @Override
        String hang() {
            ReentrantLock lock = new ReentrantLock();
            lock.lock();
            try {
                lock.newCondition().awaitUninterruptibly();
                return GOT;
            } catch (DeadlockException e) {
                return lock.isHeldByCurrentThread() ? THREW : "lost its lock";
            }
        }

        @Actor
        public void first(LL_Result r) {
            boolean isFreed = recover();
            r.r1 = isFreed;
            spinUntil(() -> isFreed || Deadlocks.recover(thread.getId()));
        }

        @Actor
        public void second() {
            awaitProof();
            LockSupport.unpark(thread);
        }

        @Arbiter
        public void judge(LL_Result r) {
            r.r2 = finish();
        }
    }
}
