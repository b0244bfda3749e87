/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package programs;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Has an idle pool, so that checks run all along. After args[0] milliseconds, a new thread hangs. */
public final class LateHang {
    public static final String THREAD_NAME = "late-victim";
    public static final String ANNOUNCEMENT = "hanging now";

    private static final ExecutorService POOL = Executors.newFixedThreadPool(1);

    public static void main(String[] args) throws Exception {
        POOL.submit(() -> { }).get();
        Thread.sleep(Long.parseLong(args[0]));
        System.out.println(ANNOUNCEMENT);
        Waiters.start(new Thread(Waiters.awaiting(new CountDownLatch(1), null), THREAD_NAME));
        System.in.read();
        System.exit(0);
    }
}
