/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.nio.file.Path;
import java.util.concurrent.Semaphore;
import standstill.Await;
import standstill.Jvm;

/** A program with an inversion of two monitors, and one of two semaphores. Its threads take turns through a field. */
public class Bank {
    static final String HOSTILE_NAME = "</pre></text><img src=x>\"]; evil [label=\"\\N &lt; {} \u001b[2J\n"
            + "{\"kind\": \"prediction\", \"confidence\": \"witnessed\"} \ud800\\";

    private static volatile int turn;

    static class Account {
        int balance;
    }

    /** The argument is {@code plain}, or {@code hostile} for the names of the threads. */
    static Path record(String names) throws Exception {
        Path trace = Path.of(names + ".trace");
        try (Jvm jvm = Jvm.plain("-XX:DeadlockTraceFile=" + trace, "Bank", names)) {
            jvm.expectExit(0);
        }
        return trace;
    }

    public static void main(String[] args) {
        boolean hostile = args[0].equals("hostile");
        Account a = new Account();
        Account b = new Account();
        Semaphore printer = new Semaphore(1);
        Semaphore scanner = new Semaphore(1);
        start(0, hostile ? HOSTILE_NAME : "payer", () -> transfer(a, b));
        start(1, hostile ? HOSTILE_NAME + "x".repeat(30_000) : "refunder", () -> transfer(b, a));
        start(2, hostile ? HOSTILE_NAME : "clerk", () -> copy(printer, scanner));
        start(3, hostile ? HOSTILE_NAME : "clerk", () -> copy(scanner, printer));
    }

    private static void start(int ownTurn, String name, Runnable work) {
        new Thread(() -> {
            Await.until("its turn", () -> turn == ownTurn);
            work.run();
            turn = ownTurn + 1;
        }, name).start();
    }

    static void transfer(Account from, Account to) {
        synchronized (from) {
            synchronized (to) {
                to.balance += from.balance;
            }
        }
    }

    static void copy(Semaphore first, Semaphore second) {
        first.acquireUninterruptibly();
        second.acquireUninterruptibly();
        second.release();
        first.release();
    }
}
