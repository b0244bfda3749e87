/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package micro;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Threads;
import org.openjdk.jmh.infra.Blackhole;

/** Monitor entry and {@code Object.wait}. */
@State(Scope.Benchmark)
public class Monitors {
    private static final int WORK_TOKENS = 16;

    private final Object lock = new Object();
    private int count;

    @Benchmark
    public int uncontended() {
        synchronized (lock) {
            return ++count;
        }
    }

    /** With only two threads, most entries succeed by spinning, and so miss the path that records a wait. */
    @Benchmark
    @Threads(4)
    public void contended() {
        synchronized (lock) {
            Blackhole.consumeCPU(WORK_TOKENS);
        }
    }

    /** One round trip: two waits and two notifications. */
    @Benchmark
    public void waitNotify(Turns turns) throws InterruptedException {
        turns.ask();
    }

    @State(Scope.Thread)
    public static class Turns {
        private boolean isAsked;
        private Partner partner;

        @Setup
        public void start() {
            partner = new Partner(this::answer);
        }

        @TearDown
        public void stop() throws InterruptedException {
            partner.stop();
        }

        synchronized void ask() throws InterruptedException {
            isAsked = true;
            notify();
            while (isAsked) {
                wait();
            }
        }

        private synchronized void answer() throws InterruptedException {
            while (!isAsked) {
                wait();
            }
            isAsked = false;
            notify();
        }
    }
}
