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
        try (Jvm jvm = Jvm.plain(Call.of(RefusedMemoryTest.class, "check", "-XX:+UseSerialGC", "-Xms16m", "-Xmx30g"))) {
            jvm.expectExit(0).expectOutput(1, "No native memory for the deadlock check").expectOutput(1, "found []");
        }
    }

    /** The limit counts writable memory, as strict overcommit does. It leaves less than the map's 480 MiB. */
    static void check() throws Exception {
        long used = Files.readAllLines(Path.of("/proc/self/status")).stream().filter(line -> line.startsWith("VmData"))
                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) << 10).sum();
        limitData(Long.toString(used + (256 << 20)));
        try {
            Deadlocks.check();
        } catch (OutOfMemoryError e) {
            System.out.println(e.getMessage());
        }
        limitData("unlimited");
        System.out.println("found " + Deadlocks.check());
    }

    private static void limitData(String bytes) throws Exception {
        new ProcessBuilder("prlimit", "--pid=" + ProcessHandle.current().pid(), "--data=" + bytes + ":")
                .inheritIO().start().waitFor();
    }
}
