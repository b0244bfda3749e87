/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;

/** A running virtual thread has the only way to a latch, in a frame that it has not got back since it was parked. */
public final class Mounted {
    private static volatile boolean isDone;

    private Mounted() {
    }

    private static void work(int depth) {
        if (depth > 0) {
            work(depth - 1);
            return;
        }
        LockSupport.parkNanos(100_000_000);
        System.out.println("ready");
        while (!isDone) {
            Thread.onSpinWait();
        }
    }

    private static void await(CountDownLatch latch) {
        try {
            latch.await();
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    public static void main(String[] args) throws Exception {
        Thread.startVirtualThread(() -> {
            CountDownLatch latch = new CountDownLatch(1);
            Thread waiter = Thread.ofVirtual().name("waiter").start(() -> await(latch));
            while (waiter.getState() != Thread.State.WAITING) {
                Thread.yield();
            }
            work(100);
            latch.countDown();
        });
        isDone = System.in.read() < 0;
    }
}
