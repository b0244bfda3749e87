/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.ReentrantLock;

/** A service with a lock cycle and its victims, lost latches, a leaked executor, and one wait that is only long. */
public class Shop {
    private static final Object CATALOG = new Object();
    private static final ReentrantLock LEDGER = new ReentrantLock();
    private static final CyclicBarrier BOTH_LOCKED = new CyclicBarrier(2);
    private static final CountDownLatch CATALOG_LOCKED = new CountDownLatch(1);
    private static final CompletableFuture<String> PRICE = new CompletableFuture<>();

    public static void main(String[] args) throws Exception {
        start("checkout", Shop::checkout);
        start("refund", Shop::refund);
        CATALOG_LOCKED.await();
        for (int i = 1; i <= 5; i++) {
            start("http-" + i, Shop::browse);
        }
        start("loader-1", Shop::load);
        start("loader-2", Shop::load);
        start("quote", Shop::quote);
        sendMail();
        System.in.read();
        System.exit(0);
    }

    private static void start(String name, Callable<?> body) {
        new Thread(new FutureTask<>(body), name).start();
    }

    private static Void checkout() throws Exception {
        synchronized (CATALOG) {
            CATALOG_LOCKED.countDown();
            BOTH_LOCKED.await();
            LEDGER.lock();
            return null;
        }
    }

    private static Void refund() throws Exception {
        LEDGER.lock();
        BOTH_LOCKED.await();
        synchronized (CATALOG) {
            return null;
        }
    }

    private static Void browse() {
        synchronized (CATALOG) {
            return null;
        }
    }

    private static Void load() throws InterruptedException {
        new CountDownLatch(1).await();
        return null;
    }

    private static String quote() {
        return PRICE.join();
    }

    private static void sendMail() {
        Executors.newFixedThreadPool(1).execute(() -> { });
    }
}
