/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/*
 * @test
 * @summary The two serve-for-ever idioms get a note and fail nothing; their look-alikes are hangs
 * @library /lib
 * @build standstill.*
 * @run main ServeForeverTest
 */

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.spi.ToolProvider;

public class ServeForeverTest {
    private static final String EXIT = "-XX:+ExitOnPartialDeadlock";

    public static class App {
        public static void main(String[] args) throws InterruptedException {
            new Thread(Hangs.task(Hangs::pause), "server").start();
            switch (args[0]) {
                case "join" -> Thread.currentThread().join();
                case "latch" -> new CountDownLatch(1).await();
                case "two" -> new CountDownLatch(2).await();
                case "either" -> (args.length == 1 ? forgotten() : new CountDownLatch(1)).await();
                case "elsewhere" -> elsewhere();
                case "variable" -> {
                    CountDownLatch done = new CountDownLatch(1);
                    done.await();
                }
                default -> throw new IllegalArgumentException(args[0]);
            }
        }

        static CountDownLatch forgotten() {
            return new CountDownLatch(1);
        }

        static void elsewhere() throws InterruptedException {
            new CountDownLatch(1).await();
        }
    }

    public static void main(String[] args) throws Exception {
        String app = App.class.getName();
        expectServing(app, "join");
        expectServing(app, "latch");

        ToolProvider.findFirst("jar").orElseThrow().run(System.out, System.err,
                "cfe", "an app.jar", app, "-C", System.getProperty("test.classes"), ".");
        expectServing(EXIT, "-jar", "an app.jar", "latch");
        Files.writeString(Path.of("Script.java"), """
                public class Script {
                    public static void main(String[] args) throws Exception {
                        new Thread(() -> new java.util.Scanner(System.in).nextLine()).start();
                        new java.util.concurrent.CountDownLatch(1).await();
                    }
                }
                """);
        expectServing(EXIT, "Script.java");

        for (String hang : new String[] {"two", "either", "elsewhere", "variable"}) {
            try (Child child = new Child(EXIT, app, hang)) {
                child.await("\"main\" waits for a CountDownLatch");
                Expect.equal(3, child.exitStatus());
            }
        }
    }

    /** Expects a note while the server runs, and a full report when it has ended. */
    private static void expectServing(String... arguments) throws Exception {
        try (Child child = new Child(arguments)) {
            child.await("serve for ever");
            Expect.contains(child.jcmd(), "No unexpected deadlock found", "Note: \"main\"");
            Expect.equal(1L, child.output().lines().count());
            Expect.equal("", child.json());

            child.proceed();
            Expect.contains(child.await("Stack:"), "Total deadlock", "\"main\"");
            Expect.contains(child.json(), "\"total\": true", "\"name\": \"main\"");
        }
    }
}
