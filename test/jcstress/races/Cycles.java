/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/** Cycles that close at the worst moment. An outcome that is not listed is forbidden, and so is a hang. */
public final class Cycles {
    private Cycles() {
    }

    @JCStressTest
    @Outcome(id = "threw, threw", expect = ACCEPTABLE, desc = "The second throws although its lock comes free")
    @State
    public static class BothClose extends Pair {
        @Actor
        public void first(LL_Result r) {
            r.r1 = waitForB();
        }

        @Actor
        public void second(LL_Result r) {
            r.r2 = holding(b, () -> meetAndAttempt(a));
        }
    }

    @JCStressTest
    @Outcome(id = "threw, got", expect = ACCEPTABLE, desc = "The lock waiter frees the monitor")
    @State
    public static class MonitorAndLock extends Pair {
        @Actor
        public synchronized void first(LL_Result r) {
            r.r1 = meetAndAttempt(a);
        }

        @Actor
        public void second(LL_Result r) {
            r.r2 = holding(a, () -> {
                meet();
                synchronized (this) {
                    return GOT;
                }
            });
        }
    }

    @JCStressTest
    @Outcome(id = "threw, threw", expect = ACCEPTABLE, desc = "Each waits for the other's read lock")
    @State
    public static class Readers extends Pair {
        private final ReentrantReadWriteLock x = new ReentrantReadWriteLock();
        private final ReentrantReadWriteLock y = new ReentrantReadWriteLock();

        @Actor
        public void first(LL_Result r) {
            r.r1 = holding(x.readLock(), () -> meetAndAttempt(y.writeLock()));
        }

        @Actor
        public void second(LL_Result r) {
            r.r2 = holding(y.readLock(), () -> meetAndAttempt(x.writeLock()));
        }
    }

    @JCStressTest
    @Outcome(id = "threw, threw", expect = ACCEPTABLE, desc = "A spurious wake-up neither hides nor splits the cycle")
    @State
    public static class SpuriousWakeUp extends Pair {
        @Actor
        public void first(LL_Result r) {
            r.r1 = waitForB();
        }

        @Actor
        public void second(LL_Result r) {
            r.r2 = onceBIsWanted(() -> {
                LockSupport.unpark(waiter);
                LockSupport.unpark(Thread.currentThread());
                return attempt(a);
            });
        }
    }

    @JCStressTest
    @Outcome(id = "got, threw", expect = ACCEPTABLE, desc = "Await ends with its lock, and the signaller throws")
    @State
    public static class Signal extends Pair {
        private final Condition condition = b.newCondition();

        @Actor
        public void first(LL_Result r) {
            r.r1 = holding(a, () -> holding(b, () -> {
                meet();
                condition.awaitUninterruptibly();
                return b.isHeldByCurrentThread() ? GOT : "lost";
            }));
        }

        @Actor
        public void second(LL_Result r) {
            meet();
            r.r2 = holding(b, () -> {
                condition.signal();
                return attempt(a);
            });
        }
    }
}
