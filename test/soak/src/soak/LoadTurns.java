/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package soak;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Scanner;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;

/**
 * Loads a BankServer on loopback in short turns, for benchmarks. Each line of input is a command, and has one line of
 * reply. A wrong answer from the server gives status 1.
 *
 * <ul>
 * <li>{@code turn MILLIS RATE} sends requests for that long. Rate 0 is unthrottled.
 * <li>{@code sum} replies with the requests a second, and the 99th percentile of their latencies in milliseconds, over
 *     the turns since the last sum.
 * </ul>
 */
public final class LoadTurns {
    private static final int CONNECTIONS = 8;
    private static final long PATIENCE_NANOS = TimeUnit.MINUTES.toNanos(1);

    private final int port;
    private final List<Teller> tellers = new ArrayList<>();
    private final ExecutorService threads = Executors.newFixedThreadPool(CONNECTIONS);
    private final List<LongStream> latencies = new ArrayList<>();
    private long loadedNanos;

    private LoadTurns(int port) throws IOException {
        this.port = port;
        while (tellers.size() < CONNECTIONS) {
            tellers.add(new Teller(port, tellers.size()));
        }
    }

    public static void main(String[] args) {
        try {
            var load = new LoadTurns(new Options("LoadTurns --port N", args).positive("--port", 0, 65535));
            for (var input = new Scanner(System.in); input.hasNext(); ) {
                boolean isSum = input.next().equals("sum");
                System.out.println(isSum ? load.sum() : load.turn(input.nextInt(), input.nextInt()));
            }
            System.exit(0);
        } catch (Exception e) {
            e.printStackTrace();
            System.exit(1);
        }
    }

    /** At a fixed rate, each request that falls due is sent, however late. */
    private String turn(int millis, int rate) throws Exception {
        long nanos = TimeUnit.MILLISECONDS.toNanos(millis);
        long gap = rate == 0 ? 0 : TimeUnit.SECONDS.toNanos(CONNECTIONS) / rate;
        long start = System.nanoTime();
        long end = start + nanos + (rate == 0 ? 0 : PATIENCE_NANOS);
        long requestsEach = rate == 0 ? Long.MAX_VALUE : Math.max(1, nanos / gap);
        List<Callable<LongStream>> work = new ArrayList<>();
        for (Teller teller : tellers) {
            long firstDue = start + gap * (work.size() + 1) / CONNECTIONS;
            work.add(() -> {
                LongStream.Builder own = LongStream.builder();
                teller.work(firstDue, gap, end, requestsEach, own);
                return own.build();
            });
        }
        for (Future<LongStream> done : threads.invokeAll(work)) {
            latencies.add(done.get());
        }
        loadedNanos += System.nanoTime() - start;
        return "done";
    }

    private String sum() throws IOException {
        Teller.audit(port);
        long[] sorted = latencies.stream().flatMapToLong(part -> part).sorted().toArray();
        double perSecond = sorted.length * 1e9 / loadedNanos;
        latencies.clear();
        loadedNanos = 0;
        return perSecond + " " + sorted[(int) Math.ceil(0.99 * sorted.length) - 1] / 1e6;
    }
}
