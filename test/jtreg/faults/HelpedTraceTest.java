/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary A check on the collector's workers ends, and misses nothing, whatever the shape of the heap
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.* HelpedTraceTest
 * @run main/othervm -XX:+UseG1GC -XX:ParallelGCThreads=4 -XX:-UseDynamicNumberOfGCThreads HelpedTraceTest
 * @run main/othervm -XX:+UseParallelGC -XX:ParallelGCThreads=2 -XX:-UseDynamicNumberOfGCThreads HelpedTraceTest
 */

import static jdk.test.lib.Asserts.assertEquals;
import static scenes.Threads.start;
import static scenes.Threads.waiting;

import java.util.ArrayList;
import java.util.LinkedList;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jdk.deadlock.Deadlocks;
import jdk.deadlock.StuckThread;
import scenes.Threads;
import standstill.Cases;

public class HelpedTraceTest {
    private static final int LEAVES = 40_000;
    private static final int WAITERS = 10;

    private static Object root;

    /** The workers leave loaders, like classes, to the thread of the check. */
    private static final class Loader extends ClassLoader {
        final Object leaf;

        Loader(Object leaf) {
            this.leaf = leaf;
        }
    }

    public static void main(String[] args) throws Exception {
        waiting(start("lost", Threads::hang));
        Cases.of(HelpedTraceTest.class);
    }

    static void testLoaders() {
        check(leaves -> leaves.stream().map(Loader::new).toArray());
    }

    static void testLoadersAmongPlainObjects() {
        check(leaves -> leaves.stream().map(leaf -> List.of(new Loader(List.of(leaf)), new int[1])).toArray());
    }

    static void testTree() {
        check(leaves -> new TreeMap<>(IntStream.range(0, LEAVES).boxed().collect(
                Collectors.toMap(Function.identity(), leaves::get))));
    }

    static void testList() {
        check(LinkedList::new);
    }

    /** Only the shape reaches the latches of the waiters. */
    private static void check(Function<List<Object>, Object> shape) {
        List<Thread> waiters = new ArrayList<>();
        root = shape.apply(leaves(waiters));
        assertEquals(List.of("lost"), stuck());
        root = null;
        assertEquals(WAITERS + 1, stuck().size());
        waiters.forEach(Thread::interrupt);
        waiters.forEach(Threads::ended);
    }

    private static List<Object> leaves(List<Thread> waiters) {
        List<Object> leaves = new ArrayList<>(IntStream.range(0, LEAVES).mapToObj(i -> new Object()).toList());
        new Random(1).ints(0, LEAVES).distinct().limit(WAITERS).forEach(place -> {
            CountDownLatch latch = new CountDownLatch(1);
            leaves.set(place, latch);
            waiters.add(waiting(start("waiter", () -> awaitInterrupt(latch))));
        });
        return leaves;
    }

    private static void awaitInterrupt(CountDownLatch latch) {
        try {
            latch.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static List<String> stuck() {
        return Deadlocks.check().stream().map(StuckThread::threadName).toList();
    }
}
