/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package soak;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Bugs that hang a handler for good. The soak looks for these method names in the reports. */
final class Faults implements AutoCloseable {
    private static final int WORKERS = 2;

    private final ExecutorService pool = Executors.newFixedThreadPool(WORKERS);
    private final Queue<Future<?>> pending = new ConcurrentLinkedQueue<>();

    /** The callback throws before it completes the future. */
    long loseFuture(ExecutorService callbacks) throws Exception {
        CompletableFuture<Long> reply = new CompletableFuture<>();
        callbacks.submit(() -> reply.complete(Long.parseLong("not a number")));
        return reply.get();
    }

    /** No interrupt ends this wait, and the handler keeps half a megabyte. */
    long joinLostFuture() {
        byte[] buffer = new byte[1 << 19];
        return new CompletableFuture<Long>().join() + Arrays.hashCode(buffer);
    }

    /** The reply stays among the pending ones, so this cannot be proven. */
    long leaveReply() throws Exception {
        CompletableFuture<Long> reply = new CompletableFuture<>();
        pending.add(reply);
        return reply.get();
    }

    /** Every worker of a pool that the server keeps waits for a task that is queued behind it. */
    long starvePool() throws Exception {
        CountDownLatch allBusy = new CountDownLatch(WORKERS);
        Future<Long> last = null;
        for (int i = 0; i < WORKERS; i++) {
            last = pool.submit(() -> awaitSubtask(allBusy));
        }
        return last.get();
    }

    private long awaitSubtask(CountDownLatch allBusy) throws Exception {
        allBusy.countDown();
        allBusy.await();
        return pool.submit(() -> 1L).get();
    }

    @Override
    public void close() {
        pool.shutdownNow();
        pending.forEach(reply -> reply.cancel(false));
    }
}
