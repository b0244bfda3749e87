/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package driver;

import java.nio.file.Path;

/** What the environment selects. make/bench.sh describes and checks the variables. */
record Settings(Path jdk, Path stockJdk, Path output, int liveMebibytes, int waiters) {
    static Settings read(String jdk, String stockJdk, String output) {
        return new Settings(Path.of(jdk), Path.of(stockJdk), Path.of(output), number("LIVE_MB", 1024),
                number("WAITERS", 1000));
    }

    /** Returns a variable's value, or what the caller would choose when it is not set. */
    static int number(String variable, int otherwise) {
        String value = System.getenv(variable);
        return value == null || value.isEmpty() ? otherwise : Integer.parseInt(value);
    }
}
