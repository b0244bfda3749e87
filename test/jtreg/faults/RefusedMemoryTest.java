/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary A side map that the system refuses costs the check, not the VM
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.*
 * @run driver/timeout=300 RefusedMemoryTest
 */

import java.nio.file.Files;
import java.nio.file.Path;
import jdk.deadlock.Deadlocks;
import standstill.Call;
import standstill.Jvm;

public class RefusedMemoryTest {
    public static void main(String[] args) throws Exception {
        try (Jvm jvm = Jvm.plain(Jvm.preloading("RefusingMmap"),
                Call.of(RefusedMemoryTest.class, "check", "-XX:+UseSerialGC", "-Xms16m", "-Xmx8g"))) {
            jvm.expectExit(0).expectOutput(1, "No native memory for the deadlock check").expectOutput(1, "found []");
        }
    }

    /** The map takes 128 MiB. */
    static void check() throws Exception {
        Path refusing = Files.createFile(Path.of("refusing"));
        try {
            Deadlocks.check();
        } catch (OutOfMemoryError e) {
            System.out.println(e.getMessage());
        }
        Files.delete(refusing);
        System.out.println("found " + Deadlocks.check());
    }
}
