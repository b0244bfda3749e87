/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package micro;

import com.google.common.util.concurrent.CycleDetectingLockFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * A counter under a {@code ReentrantLock}. With {@code -Dguava=true}, it is one of Guava's that checks the lock order.
 *
 * <p>With more threads than CPUs, JMH would add up rates from times that do not overlap. So its one thread watches how
 * fast the others count.
 */
@State(Scope.Benchmark)
public class Locks {
    private static final int BATCH = 1 << 16;

    private final Lock lock = !Boolean.getBoolean("guava") ? new ReentrantLock()
            : CycleDetectingLockFactory.newInstance(CycleDetectingLockFactory.Policies.THROW).newReentrantLock("count");
    private final List<Partner> counters = new ArrayList<>();
    private final Semaphore batches = new Semaphore(0);
    private long count;

    @Benchmark
    public long uncontended() {
        lock.lock();
        try {
            return ++count;
        } finally {
            lock.unlock();
        }
    }

    @Benchmark
    @OperationsPerInvocation(BATCH)
    public void contendedBy10() throws InterruptedException {
        awaitBatch(10);
    }

    @Benchmark
    @OperationsPerInvocation(BATCH)
    public void contendedBy200() throws InterruptedException {
        awaitBatch(200);
    }

    /** The threads start in the first warm-up iteration, and queue up before any of them counts. */
    private void awaitBatch(int threads) throws InterruptedException {
        if (counters.isEmpty()) {
            lock.lock();
            while (counters.size() < threads) {
                counters.add(new Partner(this::countOnce));
            }
            lock.unlock();
        }
        batches.acquire();
    }

    private void countOnce() {
        if (uncontended() % BATCH == 0) {
            batches.release();
        }
    }

    @Setup(Level.Iteration)
    public void forgetEarlierBatches() {
        batches.drainPermits();
    }

    @TearDown
    public void stop() throws InterruptedException {
        counters.forEach(counter -> counter.thread.interrupt());
        for (Partner counter : counters) {
            counter.stop();
        }
    }
}
