/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package soak;

import java.io.IOException;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;

/** One connection to a BankServer. It has accounts of its own, so it knows their balances, and checks every answer. */
final class Teller implements AutoCloseable {
    private static final int ACCOUNTS_EACH = 15;
    private static final int SHARED_ACCOUNT = Bank.ACCOUNTS - 1;

    static final int MOST = SHARED_ACCOUNT / ACCOUNTS_EACH;

    private final Client client;
    private final SplittableRandom random;
    private final int first;
    private final long[] balances = new long[ACCOUNTS_EACH];

    Teller(int port, int index) throws IOException {
        client = new Client(port);
        random = new SplittableRandom(index);
        first = index * ACCOUNTS_EACH;
        for (int i = 0; i < ACCOUNTS_EACH; i++) {
            balances[i] = client.get("/balance/" + (first + i));
        }
    }

    /** Checks that no money was made or lost. */
    static void audit(int port) throws IOException {
        try (Client auditor = new Client(port)) {
            auditor.expect("/total", Bank.ACCOUNTS * Bank.OPENING_BALANCE);
        }
    }

    /**
     * Asks until the time or the requests are used up, and passes on each latency. A gap of 0 is unthrottled. Otherwise
     * latency counts from when a request was due, so a pause of the server is charged to all the requests it delays.
     */
    void work(long firstDue, long gapNanos, long end, long maxRequests, LongConsumer latencies) throws IOException {
        for (long i = 0; i < maxRequests && System.nanoTime() - end < 0; i++) {
            long due = gapNanos == 0 ? System.nanoTime() : firstDue + i * gapNanos;
            for (long left; (left = due - System.nanoTime()) > 0; ) {
                LockSupport.parkNanos(left);
            }
            ask();
            latencies.accept(System.nanoTime() - due);
        }
    }

    private void ask() throws IOException {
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

    @Override
    public void close() throws IOException {
        client.close();
    }
}
