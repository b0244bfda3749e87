/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package races;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/** Both edges of a cycle, one right after the other, while the first waiter may not have woken yet. */
public final class NearMisses {
    private NearMisses() {
    }

    @JCStressTest
    @Outcome(id = "got, got", expect = ACCEPTABLE, desc = "The first edge is gone when the second comes")
    @State
    public static class ReleaseAndAsk extends Pair {
        @Actor
        public void first(LL_Result r) {
            r.r1 = waitForB();
        }

        @Actor
        public void second(LL_Result r) {
            onceBIsWanted(() -> GOT);
            r.r2 = attempt(a);
        }
    }

    @JCStressTest
    @Outcome(id = "got, got", expect = ACCEPTABLE, desc = "The reader has left when it asks to write")
    @State
    public static class ReleaseAndUpgrade extends Pair {
        private final ReentrantReadWriteLock lock = new ReentrantReadWriteLock(true);

        @Actor
        public void first(LL_Result r) {
            r.r1 = meetAndAttempt(lock.writeLock());
        }

        @Actor
        public void second(LL_Result r) {
            onceWanted(lock.readLock(), lock::hasQueuedThreads, () -> GOT);
            r.r2 = attempt(lock.writeLock());
        }
    }

    @JCStressTest
    @Outcome(id = "interrupted, got", expect = ACCEPTABLE, desc = "An interrupt that is on its way ends the first edge")
    @State
    public static class InterruptAndAsk extends Pair {
        @Actor
        public void first(LL_Result r) {
            r.r1 = waitForB();
        }

        @Actor
        public void second(LL_Result r) {
            r.r2 = onceBIsWanted(() -> {
                waiter.interrupt();
                return attempt(a);
            });
        }
    }

    @JCStressTest
    @Outcome(id = "got, got", expect = ACCEPTABLE, desc = "One had both locks before the other began")
    @Outcome(id = "threw, threw", expect = ACCEPTABLE, desc = "A real cycle")
    @State
    public static class OppositeOrders extends Pair {
        @Actor
        public void first(LL_Result r) {
            meet();
            r.r1 = holding(a, () -> attempt(b));
        }

        @Actor
        public void second(LL_Result r) {
            meet();
            r.r2 = holding(b, () -> attempt(a));
        }
    }
}
