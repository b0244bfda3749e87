/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import standstill.Jvm;

/** A JVM with frequent checks, whose reports a test reads as plain text, as a user would. */
final class Child implements AutoCloseable {
    private final Jvm jvm;

    /** The arguments are JVM options, then a class and its arguments. */
    Child(String... arguments) throws IOException {
        jvm = Jvm.detecting(arguments);
    }

    /** Starts the JVM through a wrapper that sets limits. */
    Child(List<String> wrapper, String... arguments) throws IOException {
        jvm = Jvm.detecting(builder -> {
            builder.command().addAll(0, wrapper);
            return builder;
        }, arguments);
    }

    long pid() {
        return jvm.process().pid();
    }

    /** Returns standard output and standard error so far. */
    String output() {
        return jvm.output();
    }

    /** Returns the report file so far. */
    String json() {
        return read(jvm.reportFile());
    }

    /** Returns all of a file, even a line that is cut off. */
    static String read(Path file) {
        try {
            return Files.exists(file) ? new String(Files.readAllBytes(file), StandardCharsets.UTF_8) : "";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits until the output has this text, and returns all of it. */
    String await(String text) {
        return await(this::output, text);
    }

    String await(Supplier<String> source, String text) {
        jvm.await("'" + text + "'", () -> source.get().contains(text));
        return source.get();
    }

    /** Ends one {@link Hangs#pause}. */
    void proceed() throws IOException {
        jvm.proceed();
    }

    int exitStatus() throws InterruptedException {
        return jvm.process().waitFor();
    }

    /** Runs {@code jcmd PID Thread.deadlocks}. */
    String jcmd(String... options) {
        return jvm.jcmd(Stream.concat(Stream.of("Thread.deadlocks"), Stream.of(options)).toArray(String[]::new));
    }

    @Override
    public void close() {
        jvm.close();
    }
}
