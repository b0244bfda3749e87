/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.stream.IntStream;
import standstill.Await;

/** Runs pieces of a program one after another. A volatile field orders them, which a trace cannot see. */
final class Turns {
    interface Body {
        void run() throws Exception;
    }

    private volatile int current;
    private int given;

    /** Returns code that runs the body after those of all earlier calls. */
    Runnable next(Body body) {
        int turn = given++;
        return () -> {
            Await.until("turn " + turn, () -> current == turn);
            try {
                body.run();
            } catch (Exception e) {
                throw new AssertionError(e);
            }
            current = turn + 1;
        };
    }

    /** Runs each body on a thread of its own, in turn, and joins them. */
    static void apart(Body... bodies) throws InterruptedException {
        Turns turns = new Turns();
        together(List.of(bodies).stream().map(turns::next).map(code -> (Body) code::run).toArray(Body[]::new));
    }

    /** The same for a ring, in which each member is told its place. */
    static void apart(int count, Member member) throws InterruptedException {
        apart(IntStream.range(0, count).mapToObj(i -> (Body) () -> member.run(i)).toArray(Body[]::new));
    }

    interface Member {
        void run(int place) throws Exception;
    }

    /** Runs each body on a thread of its own, all at once, and joins them. */
    static void together(Body... bodies) throws InterruptedException {
        List<Thread> threads = new ArrayList<>();
        for (Body body : bodies) {
            threads.add(new Thread(new Turns().next(body)));
        }
        threads.forEach(Thread::start);
        for (Thread thread : threads) {
            thread.join();
        }
    }

    /** Takes each lock or monitor inside the one before. */
    static void nest(Object... locks) {
        nestFrom(0, locks);
    }

    private static void nestFrom(int index, Object[] locks) {
        if (index == locks.length) {
            return;
        }
        if (locks[index] instanceof Lock lock) {
            lock.lock();
            nestFrom(index + 1, locks);
            lock.unlock();
        } else {
            synchronized (locks[index]) {
                nestFrom(index + 1, locks);
            }
        }
    }
}
