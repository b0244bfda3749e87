/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package programs;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** A service with an idle pool and args[0] MiB of live data. Each line of input plants a hang: "future" or "cycle". */
public final class LateHang {
    public static final String READY = "ready";

    private static final ExecutorService POOL = Executors.newFixedThreadPool(1);
    private static Object data;

    private LateHang() {
    }

    public static void main(String[] args) throws Exception {
        data = Tree.ofMebibytes(Integer.parseInt(args[0]));
        POOL.submit(() -> data != null).get();
        System.out.println(READY);
        var commands = new BufferedReader(new InputStreamReader(System.in));
        for (String line; (line = commands.readLine()) != null; ) {
            if (line.equals("future")) {
                new Thread(() -> new CompletableFuture<>().join(), "future").start();
            } else {
                Lock one = new ReentrantLock();
                Lock other = new ReentrantLock();
                CountDownLatch both = new CountDownLatch(2);
                new Thread(() -> lockBoth(one, other, both), "cycle").start();
                new Thread(() -> lockBoth(other, one, both), "cycle").start();
            }
        }
        Runtime.getRuntime().halt(0);
    }

    private static void lockBoth(Lock first, Lock second, CountDownLatch both) {
        first.lock();
        both.countDown();
        Waiters.awaiting(both, null).run();
        second.lock();
    }
}
