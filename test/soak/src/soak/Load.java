/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package soak;

import java.io.IOException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;

/**
 * Loads a BankServer on loopback at a fixed rate, checks every answer, and prints one line:
 * {@code requests N slow_requests N}. A wrong answer gives status 1. Only one load at a time may use a server.
 */
public final class Load {
    private static final String USAGE =
            "Load --port N [--seconds 10] [--rate 100] [--connections 8] [--slow-connections 0]";

    private final int port;
    private final int connections;
    private final int slowConnections;
    private final long gapNanos;
    private final long end;
    private final LongAdder requests = new LongAdder();
    private final LongAdder slowRequests = new LongAdder();

    private Load(Options options) {
        port = options.positive("--port", 0, 65535);
        connections = options.positive("--connections", 8, Teller.MOST);
        slowConnections = options.get("--slow-connections", 0);
        gapNanos = TimeUnit.SECONDS.toNanos(connections) / options.positive("--rate", 100, 1_000_000);
        end = System.nanoTime() + TimeUnit.SECONDS.toNanos(options.positive("--seconds", 10, 1_000_000));
    }

    public static void main(String[] args) {
        try {
            new Load(new Options(USAGE, args)).run();
            System.exit(0);
        } catch (Exception e) {
            e.printStackTrace();
            System.exit(1);
        }
    }

    private void run() throws Exception {
        var work = new ExecutorCompletionService<Void>(Executors.newCachedThreadPool());
        for (int i = 0; i < connections + slowConnections; i++) {
            int index = i;
            work.submit(() -> index < connections ? bank(index) : askSlowly(index - connections));
        }
        for (int i = 0; i < connections + slowConnections; i++) {
            work.take().get();
        }
        Teller.audit(port);
        if (requests.sum() == 0) {
            throw new IllegalStateException("no request was answered");
        }
        System.out.println("requests " + requests + " slow_requests " + slowRequests);
    }

    private Void bank(int index) throws IOException {
        try (var teller = new Teller(port, index)) {
            long firstDue = System.nanoTime() + gapNanos * index / connections;
            teller.work(firstDue, gapNanos, end, Long.MAX_VALUE, latency -> requests.increment());
        }
        return null;
    }

    /** A new connection each time. The server takes most of a second to answer. */
    private Void askSlowly(long first) throws IOException {
        for (long n = first * 3; System.nanoTime() - end < 0; n++) {
            try (Client client = new Client(port)) {
                client.expect("/slow-square/" + n, n * n);
            }
            slowRequests.increment();
        }
        return null;
    }
}
