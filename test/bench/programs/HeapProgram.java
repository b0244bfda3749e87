/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package programs;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.concurrent.CountDownLatch;

/**
 * A heap and waiting threads, which collect on command. The arguments are a {@link Shape}, the tree's size in MiB and
 * the number of waiters. It runs on any JDK 17, with -XX:MaxTenuringThreshold=0.
 *
 * <p>Each line of input is a command. Each reply is {@link #REPLY}, then how many threads are suspect and how many
 * are dead by construction, for comparison with what the detector finds.
 */
public final class HeapProgram {
    public static final String REPLY = "done";

    private static final int WAITERS_PER_DEAD_ONE = 50;

    private static volatile Object garbage;

    private final Shape shape;
    private final int mebibytes;
    private Object waker;
    private Object tree;
    private boolean isBuilt;
    private int suspect;
    private int dead;

    private HeapProgram(Shape shape, int mebibytes) {
        this.shape = shape;
        this.mebibytes = mebibytes;
    }

    public static void main(String[] args) throws Exception {
        var program = new HeapProgram(Shape.valueOf(args[0]), Integer.parseInt(args[1]));
        var commands = new BufferedReader(new InputStreamReader(System.in));
        for (String command; (command = commands.readLine()) != null; ) {
            switch (command) {
                case "start" -> program.startWaiters(Integer.parseInt(args[2]));
                case "prepare" -> program.prepare();
                case "gc" -> program.collect();
                case "sampled-gc" -> NativeMemory.printPeakDuring(program::collect);
                case "check" -> Class.forName("jdk.deadlock.Deadlocks").getMethod("check").invoke(null);
                default -> throw new IllegalArgumentException("unknown command: " + command);
            }
            System.out.println(REPLY + " " + program.suspect + " " + program.dead);
        }
        Runtime.getRuntime().halt(0);
    }

    /** The chains and the sharing threads start out suspect, so that warming up does not use up their one proof. */
    private void startWaiters(int count) throws InterruptedException {
        switch (shape) {
            case SUSPECT_CHAIN, DEAD_CHAIN -> waker = Waiters.chain(count);
            case SHARED -> waker = Waiters.sharing(count, Tree.ofMebibytes(mebibytes));
            default -> {
                dead = count / WAITERS_PER_DEAD_ONE;
                Waiters.sharing(dead, null);
                waker = count == 0 ? null : Waiters.idlePool(count - dead);
            }
        }
        suspect = count - dead;
        Waiters.awaitAllWaiting();
        tenureEverything();
    }

    /** Sets up one collection. A thread that was reported dead is not traced again, so each gets new ones to prove. */
    private void prepare() throws InterruptedException {
        switch (shape) {
            case SUSPECT_CHAIN -> { }
            case DEAD_CHAIN, SHARED -> {
                waker = null;
                dead += suspect;
                suspect = 0;
            }
            default -> {
                if (!isBuilt || shape == Shape.WEAK) {
                    tree = Tree.ofMebibytes(mebibytes);
                }
                addDeadThread();
            }
        }
        Waiters.awaitAllWaiting();
        if (shape == Shape.WEAK) {
            weakenTree();
        } else if (shape == Shape.SOFT && !isBuilt) {
            tree = new SoftReference<>(tree);
        }
        tenureEverything();
        isBuilt = true;
    }

    /** A young pause would clear a reference to a young root. */
    private void weakenTree() {
        tenureEverything();
        tree = new WeakReference<>(tree);
    }

    private void addDeadThread() {
        var added = new DeadThread();
        if (shape == Shape.DEAD) {
            added.tree = tree;
            tree = null;
            for (Thread thread : Waiters.all()) {
                if (thread instanceof DeadThread earlier && earlier.tree != null) {
                    added.tree = earlier.tree;
                    earlier.tree = null;
                }
            }
        }
        Waiters.start(added);
        dead++;
    }

    private void collect() {
        requireTreeCleared(false);
        System.gc();
        requireTreeCleared(shape == Shape.WEAK);
    }

    private void requireTreeCleared(boolean expected) {
        if (tree instanceof Reference<?> reference && reference.refersTo(null) != expected) {
            throw new IllegalStateException("the reference to the tree was " + (expected ? "kept" : "cleared"));
        }
    }

    /** Young objects are roots of a concurrent cycle. This allocates until a young pause has promoted them all. */
    private static void tenureEverything() {
        for (long before = collections(); collections() == before; ) {
            garbage = new byte[64 << 10];
        }
        garbage = null;
    }

    private static long collections() {
        return ManagementFactory.getGarbageCollectorMXBeans().stream()
                .mapToLong(GarbageCollectorMXBean::getCollectionCount).sum();
    }

    private static final class DeadThread extends Thread {
        Object tree;

        DeadThread() {
            super(Waiters.awaiting(new CountDownLatch(1), null));
        }
    }
}
