/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** A hang that needs only java.base. The detector is to end the JVM long before the main thread does. */
class LostFuture {
    public static void main(String[] args) throws InterruptedException {
        new Thread(() -> new CompletableFuture<>().join(), "forgotten").start();
        TimeUnit.MINUTES.sleep(2);
        Runtime.getRuntime().halt(1);
    }
}
