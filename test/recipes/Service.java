/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;

/** Prints a free loopback port; or, with an argument, hangs a thread in that way and runs on. */
public class Service {
    public static void main(String[] args) throws Exception {
        if (args.length == 0) {
            try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
                System.out.println(socket.getLocalPort());
            }
            return;
        }
        new Thread(args[0].equals("future") ? Service::loseFuture : Service::lockInBothOrders).start();
        TimeUnit.MINUTES.sleep(5);
        System.exit(1);
    }

    static void loseFuture() {
        new CompletableFuture<>().join();
    }

    private static void lockInBothOrders() {
        Object first = new Object();
        Object second = new Object();
        Phaser bothHoldOne = new Phaser(2);
        new Thread(() -> lock(second, first, bothHoldOne)).start();
        lock(first, second, bothHoldOne);
    }

    private static void lock(Object outer, Object inner, Phaser between) {
        synchronized (outer) {
            between.arriveAndAwaitAdvance();
            synchronized (inner) {
                System.exit(1);
            }
        }
    }
}
