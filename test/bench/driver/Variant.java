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
    STOCK_AGAIN;

    static final List<Variant> ALL = List.of(values());

    String java(Settings settings) {
        Path home = this == OFF || this == ON ? settings.jdk() : settings.stockJdk();
        return home.resolve("bin/java").toString();
    }

    /** G1 is named because a small machine would choose another collector. */
    List<String> flags() {
        return this == ON ? List.of("-XX:+UseG1GC", "-XX:+ReportPartialDeadlocks") : List.of("-XX:+UseG1GC");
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
