/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package programs;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.concurrent.CompletableFuture;

/** {@code DumpedHeap MILLIONS FILE}: dumps a heap with a lost future, and prints how many seconds that took. */
public final class DumpedHeap {
    /** 57 bytes in a dump, so 20 million are 1 GiB. */
    private record Node(Node left, Node right, long size, long padding) {
        static Node of(long size) {
            return size == 0 ? null : new Node(of((size - 1) / 2), of(size - 1 - (size - 1) / 2), size, 0);
        }
    }

    private static Node tree;

    private DumpedHeap() {
    }

    public static void main(String[] args) throws IOException {
        new Thread(() -> new CompletableFuture<>().join(), "lost").start();
        tree = Node.of(Long.parseLong(args[0]) * 1_000_000);
        long start = System.nanoTime();
        ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class).dumpHeap(args[1], true);
        System.out.println((System.nanoTime() - start) / 1e9 + " s for " + tree.size + " objects");
    }
}
