/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary Reports mark the application's frame, however it is packaged
 * @library /test/lib /lib
 * @build jdk.test.whitebox.WhiteBox jdk.test.lib.Asserts standstill.* scenes.* Service
 * @run driver/timeout=300 ApplicationFrameTest
 */

import static jdk.test.lib.Asserts.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import standstill.Jvm;

public class ApplicationFrameTest {
    private static final String LIBRARY = """
            package org.pool;
            public class Pool {
                public static void borrow() { new java.util.concurrent.CompletableFuture<>().join(); }
            }""";
    private static final String ORDERS = """
            package com.acme.orders;
            public class Orders implements Runnable {
                public void run() { org.pool.Pool.borrow(); }
            }""";
    private static final String MAIN = """
            package com.acme.web;
            public class Main {
                public static void main(String[] args) { new com.acme.orders.Orders().run(); }
            }""";
    /** As that of a Spring Boot jar, it loads the application from a folder inside its own archive. */
    private static final String LAUNCHER = """
            package org.boot.loader;
            import java.net.*;
            public class Launcher {
                public static void main(String[] args) throws Exception {
                    URL[] urls = {new URL("jar:file:" + args[0] + "!/BOOT-INF/classes/")};
                    ((Runnable) new URLClassLoader(urls).loadClass("com.acme.orders.Orders").newInstance()).run();
                }
            }""";

    public static void main(String[] args) throws Exception {
        for (String source : List.of(LIBRARY, ORDERS, MAIN, LAUNCHER)) {
            Files.writeString(Path.of(source.replaceAll("(?s).*?public class (\\w+).*", "$1.java")), source);
        }
        tool("javac", "-d", "all", "Pool.java", "Orders.java", "Main.java", "Launcher.java");
        for (String folder : List.of("classes", "boot/BOOT-INF/classes")) {
            tool("javac", "-d", folder, "-cp", "all", "Orders.java", "Main.java");
        }
        tool("jar", "cf", "pool.jar", "-C", "all", "org");
        tool("jar", "cf", "shaded.jar", "-C", "all", ".");
        tool("jar", "cf", "web.jar", "-C", "all", "com/acme/web");
        tool("jar", "cf", "orders.jar", "-C", "all", "com/acme/orders");
        tool("jar", "cf", "boot.jar", "-C", "all", "org", "-C", "boot", "BOOT-INF");

        String orders = "com.acme.orders.Orders.run(Orders.java:3)";
        expect(orders, "-cp", "classes:pool.jar", "com.acme.web.Main");
        expect(orders, "-cp", "shaded.jar", "com.acme.web.Main");
        expect(orders, "-cp", "boot.jar", "org.boot.loader.Launcher", Path.of("boot.jar").toAbsolutePath().toString());
        String modules = "web.jar:orders.jar:pool.jar";
        expect("com.acme.web.Main.main(Main.java:3)", "-cp", modules, "com.acme.web.Main");
        expect(orders, "-XX:DeadlockApplicationPackages=net.other, com.acme.*", "-cp", modules, "com.acme.web.Main");
        expect(null, "-XX:DeadlockApplicationPackages=com.ac", "-cp", modules, "com.acme.web.Main");

        for (String bad : List.of("com/acme", "a,,b", "com.acme.", "a;b")) {
            try (Jvm jvm = Jvm.plain("-XX:DeadlockApplicationPackages=" + bad, "-version")) {
                jvm.expectExit(1).expectOutput(1, "is not the name of a package");
            }
        }
    }

    private static void tool(String name, String... arguments) {
        assertEquals(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.out, arguments), 0);
    }

    private static void expect(String frame, String... arguments) throws IOException {
        String library = "org.pool.Pool.borrow(Pool.java:3)";
        String marked = frame == null ? library : frame;
        try (Jvm jvm = Jvm.detecting(arguments)) {
            jvm.awaitReport("main", "dead").expect("applicationFrame=" + frame, "frame=" + library);
            jvm.awaitOutput("-> at " + marked);
            Service.expectText(jvm.output(), "reach.\n    at " + marked);
            Service.expectText(jvm.runTool("jdeadlock", "report", jvm.reportFile().toString()), "-> at " + marked);
        }
    }
}
