/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary A million lines of any shape fit in 256 MiB of heap, are counted exactly, and give a short report
 * @library /lib
 * @build standstill.*
 * @run main/timeout=600 MillionLinesTest
 */

import java.io.BufferedWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import standstill.Run;

public class MillionLinesTest {
    private static final int LINES = 1_000_000;
    private static final int POOL = 8;

    public static void main(String[] args) throws Exception {
        run(i -> new Line("t" + i, 2, "m" + i).pid(i)).isClean()
                .prints("1,000,000 threads are stuck in 1,000,000 JVMs, from 1,000,000 causes",
                        "Not shown: 999,980 more causes with 999,980 threads");

        run(i -> new Line("t" + i, i, "m" + i).waitsFor(i + 1)).isClean()
                .prints("1,000,000 threads are stuck in 1 JVM, from 1 cause", "\"t999999\"", "Stuck as a result",
                        "\"t999998\"", "Not shown: 999,979 more threads");

        run(i -> new Line("t" + i, i, "work").with("retainedBytes", "1024").waitsFor(
                LongStream.range(0, POOL).map(peer -> i - i % POOL + peer).filter(peer -> peer != i).toArray()))
                .warns("more than 3,000,000 references")
                .prints("from 1 cause", "125,000 occurrences", "1,000,000 threads with this stack", "976.5 MiB in all");
    }

    private static Run run(IntFunction<Line> lines) throws Exception {
        Path file = Path.of("million.jsonl");
        try {
            try (BufferedWriter out = Files.newBufferedWriter(file)) {
                for (int i = 0; i < LINES; i++) {
                    out.append(lines.apply(i).toString()).append('\n');
                }
            }
            Run run = Run.of("report", file);
            return run.check(run.out().lines().count() < 500, "fewer than 500 lines");
        } finally {
            Files.deleteIfExists(file);
        }
    }
}
