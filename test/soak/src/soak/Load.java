/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package soak;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;

/**
 * Loads a BankServer on loopback, checks every answer, and prints one line:
 * {@code requests N requests/s X p50_ms X p99_ms X max_ms X slow_requests N}. A wrong answer gives status 1.
 *
 * <p>Rate 0 is unthrottled. At a fixed rate, latency counts from when a request was due, so a pause of the server
 * is charged to all the requests that it delays. The warm-up and the slow connections are left out of the figures.
 * Only one Load at a time may use a server.
 */
public final class Load {
    private static final String USAGE = "Load --port N [--seconds 10] [--warmup 0] [--rate 0] [--connections 8]"
            + " [--slow-connections 0] [--max-requests 20000000]";
    private static final int ACCOUNTS_EACH = 15;
    private static final int SHARED_ACCOUNT = Bank.ACCOUNTS - 1;

    private final int port;
    private final int connections;
    private final int slowConnections;
    private final int requestsEach;
    private final long gapNanos;
    private final long start = System.nanoTime();
    private final long measureFrom;
    private final long end;

    private Load(Options options) {
        port = options.positive("--port", 0, 65535);
        connections = options.positive("--connections", 8, SHARED_ACCOUNT / ACCOUNTS_EACH);
        slowConnections = options.get("--slow-connections", 0);
        requestsEach = options.positive("--max-requests", 20_000_000, 999_999_999) / connections;
        int rate = options.get("--rate", 0);
        gapNanos = rate == 0 ? 0 : TimeUnit.SECONDS.toNanos(connections) / rate;
        measureFrom = start + TimeUnit.SECONDS.toNanos(options.get("--warmup", 0));
        end = measureFrom + TimeUnit.SECONDS.toNanos(options.positive("--seconds", 10, 1_000_000));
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
        var threads = Executors.newCachedThreadPool();
        var slow = new ArrayList<Future<Integer>>();
        for (int i = 0; i < slowConnections; i++) {
            int first = i;
            slow.add(threads.submit(() -> askSlowly(first)));
        }
        var tellers = new ExecutorCompletionService<long[]>(threads);
        for (int i = 0; i < connections; i++) {
            int index = i;
            tellers.submit(() -> bank(index));
        }
        List<long[]> parts = new ArrayList<>();
        for (int i = 0; i < connections; i++) {
            parts.add(tellers.take().get());
        }
        double seconds = (System.nanoTime() - measureFrom) / 1e9;
        int slowRequests = 0;
        for (var count : slow) {
            slowRequests += count.get();
        }
        try (Client client = new Client(port)) {
            client.expect("/total", Bank.ACCOUNTS * Bank.OPENING_BALANCE);
        }
        long[] nanos = parts.stream().flatMapToLong(LongStream::of).sorted().toArray();
        if (nanos.length == 0) {
            throw new IllegalStateException("no request was measured");
        }
        System.out.printf(Locale.ROOT,
                "requests %d requests/s %.1f p50_ms %.3f p99_ms %.3f max_ms %.3f slow_requests %d%n",
                nanos.length, nanos.length / seconds, millisAt(nanos, 0.5), millisAt(nanos, 0.99),
                millisAt(nanos, 1), slowRequests);
    }

    private static double millisAt(long[] sortedNanos, double quantile) {
        return sortedNanos[(int) Math.ceil(quantile * sortedNanos.length) - 1] / 1e6;
    }

    /** Each connection has accounts of its own, so it knows their balances. Returns its latencies. */
    private long[] bank(int index) throws IOException {
        LongStream.Builder latencies = LongStream.builder();
        SplittableRandom random = new SplittableRandom(index);
        int first = index * ACCOUNTS_EACH;
        long[] balances = new long[ACCOUNTS_EACH];
        try (Client client = new Client(port)) {
            for (int i = 0; i < ACCOUNTS_EACH; i++) {
                balances[i] = client.get("/balance/" + (first + i));
            }
            long firstDue = System.nanoTime() + gapNanos * index / connections;
            for (int i = 0; i < requestsEach && System.nanoTime() - end < 0; i++) {
                long due = gapNanos == 0 ? System.nanoTime() : sleepUntil(firstDue + i * gapNanos);
                ask(client, random, first, balances);
                if (due - measureFrom >= 0) {
                    latencies.add(System.nanoTime() - due);
                }
            }
        }
        return latencies.build().toArray();
    }

    private static void ask(Client client, SplittableRandom random, int first, long[] balances) throws IOException {
        int own = random.nextInt(ACCOUNTS_EACH);
        int kind = random.nextInt(10);
        if (kind < 6) {
            client.expect((kind < 4 ? "/balance/" : "/pooled-balance/") + (first + own), balances[own]);
            return;
        }
        int amount = 1 + random.nextInt(100);
        int payee = SHARED_ACCOUNT;
        if (kind < 9) {
            int other = (own + 1 + random.nextInt(ACCOUNTS_EACH - 1)) % ACCOUNTS_EACH;
            balances[other] += amount;
            payee = first + other;
        }
        balances[own] -= amount;
        client.expect("/transfer/" + (first + own) + "/" + payee + "/" + amount, balances[own]);
    }

    /** A new connection each time. The server takes most of a second to answer. */
    private int askSlowly(long first) throws IOException {
        int count = 0;
        for (; count < requestsEach && System.nanoTime() - end < 0; count++) {
            long n = first * 3 + count;
            try (Client client = new Client(port)) {
                client.expect("/slow-square/" + n, n * n);
            }
        }
        return count;
    }

    private static long sleepUntil(long due) {
        for (long left; (left = due - System.nanoTime()) > 0; ) {
            LockSupport.parkNanos(left);
        }
        return due;
    }
}
