/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/*
 * @test
 * @summary The report file gets whole lines, each once: when it is shared, rotated, unwritable, full or guarded
 * @requires os.family == "linux"
 * @library /lib
 * @build standstill.*
 * @run main ReportFileTest
 */

import java.io.FilePermission;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.Permission;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

public class ReportFileTest {
    private static final String APP = App.class.getName();
    private static final String FILE = "-XX:PartialDeadlockReportFile=";

    /** Loses a batch of threads at the start, and after each pause. */
    public static class App {
        @SuppressWarnings("removal")
        public static void main(String[] args) throws Exception {
            if (args.length > 1) {
                System.setSecurityManager(new SecurityManager() {
                    @Override
                    public void checkPermission(Permission permission) {
                        if (permission instanceof FilePermission && permission.getActions().contains("write")) {
                            throw new SecurityException("no writing");
                        }
                    }
                });
            }
            for (int batch = 0; ; batch++) {
                for (int i = 0; i < Integer.parseInt(args[0]); i++) {
                    // No interrupt ends a join, so it is dead at once, and never written first as stranded.
                    Hangs.spawn("t" + batch + "-" + i, () -> new CompletableFuture<>().join());
                }
                Hangs.pause();
            }
        }
    }

    public static void main(String[] args) throws Exception {
        shared();
        unwritableThenRotated();
        full();
        guarded();
    }

    /** Waits for a number of lines, and expects each to be one whole finding. */
    private static void expectLines(int count, Path file) {
        Hangs.until(() -> Child.read(file).chars().filter(c -> c == '\n').count() >= count);
        List<String> lines = Child.read(file).lines().toList();
        Expect.equal(count, lines.size());
        Expect.equal((long) count, lines.stream().distinct().count());
        for (String line : lines) {
            Expect.equal(true, line.startsWith("{\"schema\"") && line.endsWith("\"]}"));
            Expect.occurs(1, "\"schema\"", line);
        }
    }

    private static void shared() throws Exception {
        Path file = Path.of("shared.jsonl");
        try (Child first = new Child(FILE + file, APP, "200"); Child second = new Child(FILE + file, APP, "200")) {
            expectLines(400, file);
            Expect.occurs(200, "\"pid\": " + first.pid() + ",", Child.read(file));
            Expect.occurs(200, "\"pid\": " + second.pid() + ",", Child.read(file));
        }
    }

    private static void unwritableThenRotated() throws Exception {
        Path file = Path.of("later", "report.jsonl");
        try (Child child = new Child(FILE + file, APP, "1")) {
            child.await("\"t0-0\" waits");
            Files.createDirectory(file.getParent());
            child.proceed();
            expectLines(2, file);
            Expect.occurs(1, "cannot write the report file " + file, child.output());

            Files.move(file, Path.of("rotated.jsonl"));
            child.proceed();
            expectLines(1, file);
        }
    }

    /** A limit on the size of files makes a write fail half way, as a full disk does. */
    private static void full() throws Exception {
        int limit = 1 << 20;
        String filler = "\n".repeat(limit - 5000);
        Path file = Files.writeString(Path.of("full.jsonl"), filler);
        try (Child child = new Child(List.of("prlimit", "--fsize=" + limit), FILE + file, APP, "10")) {
            child.await("cannot write the report file");
            Path old = Files.move(file, Path.of("old.jsonl"));
            child.proceed();
            Supplier<String> both = () -> Child.read(old).substring(filler.length()) + Child.read(file);
            Hangs.until(() -> both.get().split("\n", -1).length > 20);
            expectLines(20, Files.writeString(Path.of("both.jsonl"), both.get()));
        }
    }

    private static void guarded() throws Exception {
        try (Child child = new Child("-Djava.security.manager=allow", APP, "1", "guarded")) {
            child.await(child::json, "t0-0");
        }
        try (Child child = new Child("-Djava.security.manager", APP, "1")) {
            child.await(child::json, "t0-0");
        }
    }
}
