/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package driver;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A JDK and its flags. */
enum Variant {
    STOCK, OFF, ON,
    /** The unpatched JDK once more. How it differs from itself is the noise floor. */
    STOCK_AGAIN,
    /** With {@code ThrowOnDeadlock}. */
    THROWING,
    /** With {@code DeadlockTraceFile}, which the benchmark adds. */
    RECORDING,
    /** The unpatched JDK, and a benchmark that takes its locks from Guava. */
    GUAVA;

    static final List<Variant> ALL = List.of(STOCK, OFF, ON, STOCK_AGAIN);

    String java(Settings settings) {
        Path home = this == STOCK || this == STOCK_AGAIN || this == GUAVA ? settings.stockJdk() : settings.jdk();
        return home.resolve("bin/java").toString();
    }

    /** G1 is named because a small machine would choose another collector. */
    List<String> flags() {
        return switch (this) {
            case ON -> List.of("-XX:+UseG1GC", "-XX:+ReportPartialDeadlocks");
            case THROWING -> List.of("-XX:+UseG1GC", "-XX:+ThrowOnDeadlock");
            case GUAVA -> List.of("-XX:+UseG1GC", "-Dguava=true");
            default -> List.of("-XX:+UseG1GC");
        };
    }

    /** How a row of the table names it. */
    String label() {
        return switch (this) {
            case ON, THROWING -> "flag on";
            case RECORDING -> "recording";
            case GUAVA -> "Guava's locks";
            default -> "flags off";
        };
    }

    /** The command that runs one of the programs. JMH's jars are left off its class path. */
    List<String> command(Settings settings, List<String> options, Class<?> program, Object... arguments) {
        List<String> command = new ArrayList<>(List.of(java(settings)));
        command.addAll(flags());
        command.addAll(options);
        command.addAll(List.of("-cp", System.getProperty("programs.classpath"), program.getName()));
        for (Object argument : arguments) {
            command.add(argument.toString());
        }
        return command;
    }
}
