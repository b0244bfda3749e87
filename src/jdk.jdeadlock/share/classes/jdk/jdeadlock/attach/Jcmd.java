/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.attach;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.util.Progress;

/** Runs diagnostic commands in a JVM. */
final class Jcmd {
    private static final Path PROGRAM = Path.of(System.getProperty("java.home"), "bin", "jcmd");

    private final Target target;
    private final Progress progress;
    private volatile Process running;

    Jcmd(Target target, Progress progress) throws BadInputException {
        this.target = target;
        this.progress = progress;
        if (!Files.isExecutable(PROGRAM)) {
            throw new BadInputException("there is no " + PROGRAM + "; run jdeadlock on a whole JDK");
        }
        Runtime.getRuntime().addShutdownHook(new Thread(this::stop, "stop jcmd"));
    }

    private void stop() {
        if (running != null) {
            running.destroyForcibly();
        }
    }

    /** Returns what the commands print. The activity is shown while they take long. */
    String run(Supplier<String> activity, String... commands) throws BadInputException {
        ProcessBuilder builder = new ProcessBuilder(PROGRAM.toString(), "-J-XX:TieredStopAtLevel=1",
                "-J-XX:+UseSerialGC", "-J-Dfile.encoding=UTF-8", Long.toString(target.pid),
                String.join("\n", commands));
        // The options of a service, such as its agents and ports, are not for jcmd.
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS"));
        try {
            Process process = running = builder.redirectErrorStream(true).start();
            FutureTask<byte[]> output = new FutureTask<>(process.getInputStream()::readAllBytes);
            new Thread(output, "read jcmd").start();
            while (!process.waitFor(1, TimeUnit.SECONDS)) {
                progress.show(activity);
            }
            String text = new String(output.get(), StandardCharsets.UTF_8);
            if (process.exitValue() != 0) {
                throw target.refusal("does not answer jcmd: " + text.lines().skip(1).findFirst().orElse("no reason"));
            }
            return text;
        } catch (IOException | InterruptedException | ExecutionException e) {
            throw new BadInputException("cannot run " + PROGRAM + ": " + e.getMessage());
        }
    }
}
