/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Every scene, with four workers that mark and release waiters at once
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.* MarkingWorkersTest
 * @run driver/timeout=300 standstill.Launch -XX:ParallelGCThreads=4 -XX:ConcGCThreads=4
 *      -XX:-UseDynamicNumberOfGCThreads -Xlog:gc+task:file=workers.log MarkingWorkersTest
 */

import static jdk.test.lib.Asserts.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import scenes.Play;

public class MarkingWorkersTest {
    public static void main(String[] args) {
        Play.run(() -> {
            Play.setInterval(100);
            Play.stage(Play.ALL);
            Play.finish();
            assertTrue(Files.readString(Path.of("workers.log")).contains("Using 4 workers of 4 for marking"));
        });
    }
}
