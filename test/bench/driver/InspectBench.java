/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package driver;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import programs.DumpedHeap;

/** The whole of {@code jdeadlock inspect FILE}, in 512 MiB. It needs 1.1 GiB of disk. */
final class InspectBench {
    private static final int ROUNDS = 3;
    private static final int FEW = 2;
    private static final int MANY = 20;
    private static final String WRITING = "writing";
    private static final String INSPECTING = "inspecting";

    private InspectBench() {
    }

    static void run(Session session, List<Row> rows) throws Exception {
        Samples<Integer> samples = session.compareOnce("inspect", List.of(FEW, MANY), ROUNDS,
                (millions, log) -> () -> measure(session.settings, millions, log));
        rows.add(Row.paired("Inspecting a dump of %d million objects, against writing it".formatted(MANY),
                samples.get(MANY, WRITING), samples.get(MANY, INSPECTING), "s", Target.ratioAtMost(3)));
        rows.add(Row.paired("Inspecting %d million objects against %d million".formatted(MANY, FEW),
                samples.get(FEW, INSPECTING), samples.get(MANY, INSPECTING), "s", Target.ratioAtMost(12)));
    }

    /** The lost future is proven only once the whole heap has been traced. */
    private static Map<String, Double> measure(Settings settings, int millions, Path log) throws Exception {
        Path file = settings.output().resolve("heap.hprof");
        try {
            double writing;
            try (var jvm = new Child(Variant.STOCK.command(settings, List.of("-Xmx2g"), DumpedHeap.class, millions,
                    file), Path.of(log + ".jvm"), false)) {
                writing = Double.parseDouble(jvm.await(line -> line.endsWith(" objects")).split(" ")[0]);
            }
            long start = System.nanoTime();
            try (var tool = new Child(List.of(settings.jdk().resolve("bin/jdeadlock").toString(), "-J-Xmx512m",
                    "inspect", file.toString()), log, false)) {
                tool.await(line -> line.startsWith("\"lost\" waits for a CompletableFuture that no live"));
                return Map.of(WRITING, writing, INSPECTING, (System.nanoTime() - start) / 1e9);
            }
        } finally {
            Files.deleteIfExists(file);
        }
    }
}
