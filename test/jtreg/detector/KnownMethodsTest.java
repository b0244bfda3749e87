/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Each method that the detector recognizes by its name is in the class library
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox standstill.*
 * @run driver/timeout=300 KnownMethodsTest
 */

import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import standstill.Jvm;

public class KnownMethodsTest {
    private static final String VERIFY = "-XX:+VerifyPartialDeadlocks";
    private static final String POOL = "java/util/concurrent/ForkJoinPool.class";

    public static void main(String[] args) throws Exception {
        try (Jvm jvm = Jvm.plain(VERIFY, "-version")) {
            jvm.expectExit(0);
        }

        Path renamed = Path.of("patch", POOL);
        Files.createDirectories(renamed.getParent());
        try (InputStream in = Object.class.getResourceAsStream("/" + POOL)) {
            Files.writeString(renamed, new String(in.readAllBytes(), StandardCharsets.ISO_8859_1)
                    .replace("awaitWork", "awaitMore"), StandardCharsets.ISO_8859_1);
        }
        try (Jvm jvm = Jvm.plain(VERIFY, "--patch-module=java.base=patch", "-version")) {
            jvm.expectExit(1).expectOutput(1, "needs the method java/util/concurrent/ForkJoinPool.awaitWork");
        }
    }
}
