/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package soak;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;

/**
 * Hangs a recovering BankServer's handlers, in waves, until its pool would be gone ten times over. Each such request
 * must be answered with an error, and the server's threads and heap must stay flat. Else it ends with status 1.
 */
public final class Hangs {
    private static final int WAVE = BankServer.THREADS / 4;
    private static final int WAVES = 10 * BankServer.THREADS / WAVE;
    private static final int SLACK_THREADS = WAVE;
    private static final long SLACK_BYTES = 2 << 20;

    private Hangs() {
    }

    public static void main(String[] args) throws Exception {
        Options options = new Options("Hangs --port N [--seconds 10]", args);
        int port = options.positive("--port", 0, 65535);
        long gapMillis = options.positive("--seconds", 10, 1_000_000) * 1000L / WAVES;
        long start = System.currentTimeMillis();
        long[] early = null;
        for (int wave = 1; wave <= WAVES; wave++) {
            hang(port);
            early = wave == WAVES / 2 ? measure(port) : early;
            Thread.sleep(Math.max(start + wave * gapMillis - System.currentTimeMillis(), 0));
        }
        long[] late = measure(port);
        System.out.println("hangs " + WAVES * WAVE + " threads " + early[0] + " to " + late[0] + " live_bytes "
                + early[1] + " to " + late[1]);
        System.exit(late[0] <= early[0] + SLACK_THREADS && late[1] <= early[1] + SLACK_BYTES ? 0 : 1);
    }

    private static void hang(int port) throws Exception {
        ExecutorService clients = Executors.newFixedThreadPool(WAVE);
        try {
            List<Callable<Void>> requests = IntStream.range(0, WAVE).<Callable<Void>>mapToObj(
                    i -> () -> expectError(port, i % 2 == 0 ? "/lose-future" : "/join-lost-future")).toList();
            for (Future<Void> answer : clients.invokeAll(requests)) {
                answer.get();
            }
        } finally {
            clients.shutdown();
        }
    }

    private static Void expectError(int port, String path) throws IOException {
        try (Client client = new Client(port)) {
            throw new IllegalStateException(path + " gave " + client.get(path));
        } catch (IOException e) {
            if (!String.valueOf(e.getMessage()).startsWith(path + ": HTTP/1.1 500")) {
                throw e;
            }
            return null;
        }
    }

    private static long[] measure(int port) throws IOException {
        try (Client client = new Client(port)) {
            return new long[] {client.get("/threads"), client.get("/live-bytes")};
        }
    }
}
