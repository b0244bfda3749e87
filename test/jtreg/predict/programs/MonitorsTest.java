/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Programs with monitors, and the JDK's synchronized classes
 * @library /lib
 * @build standstill.* Judge MonitorsTest
 * @run driver Judge MonitorsTest
 */

import java.util.ArrayList;
import java.util.Collections;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Vector;
import java.util.stream.Stream;

public class MonitorsTest {
    public static void riskyBlocks() throws Exception {
        Pair pair = new Pair();
        Turns.apart(() -> {
            synchronized (pair.a) { // holds
                synchronized (pair.b) { // wants
                    Thread.onSpinWait();
                }
            }
        }, () -> pair.back()); // holds, wants
    }

    static class Friend {
        synchronized void call(Friend other) {
            other.answer(); // holds
        }

        synchronized void answer() {
            Thread.onSpinWait(); // wants
        }
    }

    public static void riskyMethods() throws Exception {
        Friend ann = new Friend();
        Friend bob = new Friend();
        Turns.apart(() -> ann.call(bob), () -> bob.call(ann));
    }

    static class Registry {
        static synchronized void visit(Object entry) {
            Turns.nest(entry); // holds, wants
        }
    }

    public static void riskyStaticMethodAndClassLiteral() throws Exception {
        Object entry = new Object();
        Turns.apart(() -> Registry.visit(entry),
                () -> Turns.nest(entry, Registry.class)); // holds, wants
    }

    public static void riskyRingOfSeven() throws Exception {
        Object[] ring = Stream.generate(Object::new).limit(7).toArray();
        Turns.apart(7, i -> Turns.nest(ring[i], ring[(i + 1) % 7])); // holds, wants
    }

    public static void safeRingThatOneThreadWouldHaveToCloseTwice() throws Exception {
        Pair pair = new Pair();
        Object c = new Object();
        Turns.apart(() -> {
            Turns.nest(pair.a, pair.b);
            Turns.nest(pair.b, c);
        }, () -> Turns.nest(c, pair.a));
    }

    public static void riskyVectors() throws Exception {
        List<String> a = new Vector<>(List.of("x"));
        List<String> b = new Vector<>(a);
        Turns.apart(() -> a.equals(b), () -> b.equals(a)); // holds, wants
    }

    public static void riskyStringBuffers() throws Exception {
        StringBuffer a = new StringBuffer("a");
        StringBuffer b = new StringBuffer("b");
        Turns.apart(() -> a.append(b), () -> b.append(a)); // holds, wants
    }

    public static void riskyHashtables() throws Exception {
        Map<String, String> a = new Hashtable<>(Map.of("key", "value"));
        Map<String, String> b = new Hashtable<>(a);
        Turns.apart(() -> a.equals(b), () -> b.equals(a)); // holds, wants
    }

    public static void riskySynchronizedLists() throws Exception {
        List<String> a = Collections.synchronizedList(new ArrayList<>(List.of("a")));
        List<String> b = Collections.synchronizedList(new ArrayList<>(List.of("b")));
        Turns.apart(() -> a.addAll(b), () -> b.addAll(a)); // holds, wants
    }

    /** Both threads use one order, but the wait takes the outer monitor again. */
    public static void riskyWaitOnTheOuterMonitor() throws Exception {
        Pair pair = new Pair();
        Turns.apart(() -> {
            synchronized (pair.a) {
                synchronized (pair.b) { // holds
                    pair.a.wait(1); // wants
                }
            }
        }, () -> pair.forth()); // holds, wants
    }

    public static void safeWaitOnTheInnerMonitor() throws Exception {
        Pair pair = new Pair();
        Turns.apart(() -> {
            synchronized (pair.a) {
                synchronized (pair.b) {
                    pair.b.wait(1);
                }
            }
        }, pair::forth);
    }

    public static void riskyMonitorHeldWhileJoining() throws Exception {
        Pair pair = new Pair();
        Turns.apart(() -> {
            Thread child = new Thread(() -> Turns.nest(pair.b)); // wants
            synchronized (pair.a) { // holds
                child.start();
                child.join(); // wants
            }
        }, () -> pair.back()); // holds, wants
    }

    public static void safeLeftByAnException() throws Exception {
        Pair pair = new Pair();
        Turns.apart(() -> {
            try {
                synchronized (pair.a) {
                    throw new IllegalStateException();
                }
            } catch (IllegalStateException e) {
                Turns.nest(pair.b);
            }
        }, pair::back);
    }

    public static void safeReentry() throws Exception {
        Pair pair = new Pair();
        Turns.apart(() -> Turns.nest(pair.a, pair.b, pair.a), pair::forth);
    }

    public static void safeOneThread() {
        Pair pair = new Pair();
        pair.forth();
        pair.back();
    }

    public static void safeGuarded() throws Exception {
        Pair pair = new Pair();
        Turns.apart(() -> Turns.nest(pair, pair.a, pair.b), () -> Turns.nest(pair, pair.b, pair.a));
    }

    public static void riskyGuardedOnOneSide() throws Exception {
        Pair pair = new Pair();
        Turns.apart(() -> Turns.nest(pair, pair.a, pair.b), () -> pair.back()); // holds, wants
    }

    public static void safeBeforeStartAndAfterJoin() throws Exception {
        Pair pair = new Pair();
        pair.forth();
        Turns.apart(pair::back);
        pair.forth();
    }
}
