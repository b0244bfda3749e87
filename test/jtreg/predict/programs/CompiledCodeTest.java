/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary An inversion in code that has been compiled by then, after the collector has moved its monitors
 * @library /lib
 * @build standstill.* Judge CompiledCodeTest
 * @run driver Judge CompiledCodeTest -Xbatch -XX:TieredStopAtLevel=1
 * @run driver Judge CompiledCodeTest -Xbatch -XX:-TieredCompilation
 */

public class CompiledCodeTest {
    /** With -Xbatch, either compiler has finished a method well before this many calls. */
    private static final int WARM_UP = 30_000;

    static class Account {
        int balance;

        synchronized void pay(Account payee) {
            payee.receive(); // holds
        }

        synchronized void receive() {
            balance++; // wants
        }
    }

    static void swap(Account first, Account second) {
        synchronized (first) { // holds
            synchronized (second) { // wants
                first.balance = second.balance;
            }
        }
    }

    interface Use {
        void on(Account first, Account second);
    }

    private static void inBothOrders(Use use) throws Exception {
        Account a = new Account();
        Account b = new Account();
        for (int i = 0; i < WARM_UP; i++) {
            use.on(a, b);
        }
        Turns.apart(() -> use.on(a, b), System::gc, () -> use.on(b, a));
    }

    public static void riskyInlinedMethods() throws Exception {
        inBothOrders(Account::pay);
    }

    public static void riskyBlocks() throws Exception {
        inBothOrders(CompiledCodeTest::swap);
    }

    static class Counter {
        int count;

        synchronized void add() {
            count++;
        }
    }

    /** Its lines are not those of the risky programs, so that a prediction here would stand out. */
    public static void safeNotNested() throws Exception {
        Counter a = new Counter();
        Counter b = new Counter();
        for (int i = 0; i < WARM_UP; i++) {
            addToEach(a, b);
        }
        Turns.apart(() -> addToEach(a, b), () -> addToEach(b, a));
    }

    private static void addToEach(Counter first, Counter second) {
        first.add();
        second.add();
    }
}
