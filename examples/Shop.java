/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.lang.management.ManagementFactory;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import jdk.deadlock.management.DeadlockMXBean;

/**
 * A shop with three bugs, none of which jstack calls a deadlock, and one long wait that is no bug. The program goes on
 * running, as a server would. With {@code -XX:+ReportPartialDeadlocks}, the collector names the three stuck threads.
 */
public final class Shop {
    private static final int BUGS = 3;
    private static final ExecutorService INVOICES =
            Executors.newFixedThreadPool(1, task -> new Thread(task, "invoices"));
    private static final ReadWriteLock PRICES = new ReentrantReadWriteLock();
    private static final BlockingQueue<String> RETURNS = new LinkedBlockingQueue<>();

    private Shop() {
    }

    /** The error path forgets the reply. Then only this thread has the future, so nobody can complete it. */
    private static void checkOut() {
        CompletableFuture<String> reply = new CompletableFuture<>();
        new Thread(() -> {
            try {
                reply.complete("charged " + Integer.parseInt("12,50"));
            } catch (NumberFormatException e) {
                System.out.println("payment: bad amount");
            }
        }, "payment").start();
        System.out.println(reply.join());
    }

    /** The pool's only worker waits for a task that is in the pool's own queue. */
    private static String writeInvoice() throws InterruptedException, ExecutionException {
        Future<String> address = INVOICES.submit(() -> "1 Main Street");
        return "Invoice to " + address.get();
    }

    /** The write lock waits for all readers, and this thread is one. */
    private static void updatePrices() {
        PRICES.readLock().lock();
        PRICES.writeLock().lock();
    }

    /** This waits just as long, but anyone could still add to the queue. It is not reported. */
    private static void handleReturns() {
        try {
            System.out.println(RETURNS.take());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    public static void main(String[] args) throws InterruptedException {
        new Thread(Shop::checkOut, "checkout").start();
        new Thread(Shop::updatePrices, "prices").start();
        new Thread(Shop::handleReturns, "returns").start();
        INVOICES.submit(Shop::writeInvoice);

        DeadlockMXBean detector = ManagementFactory.getPlatformMXBean(DeadlockMXBean.class);
        for (int tick = 0; tick < 600; tick++) {
            Thread.sleep(100);
            if (detector.getDeadThreadCount() + detector.getStrandedThreadCount() == BUGS) {
                System.out.println("All three hangs are reported. \"returns\" waits too, but it can still wake.");
                System.exit(0);
            }
        }
        System.out.println("No report within a minute. Is -XX:+ReportPartialDeadlocks on?");
        System.exit(1);
    }
}
