/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package driver;

import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import programs.Hello;

/** The wall time of a program that prints one line. With the flag on, that includes the check at exit. */
final class StartupBench {
    private static final int ROUNDS = 16;
    private static final int SAMPLES = 10;
    private static final String TIME = "ms from start to exit";

    private StartupBench() {
    }

    static void run(Session session, List<Row> rows) throws Exception {
        Samples<Variant> samples = session.compare("startup", Variant.ALL, ROUNDS, SAMPLES, (variant, log) -> {
            // Without its class data archive a JDK starts much more slowly, for a reason that is not the detector.
            List<String> command = variant.command(session.settings, List.of("-Xshare:on"), Hello.class);
            return () -> Map.of(TIME, millisOf(command, log));
        });
        rows.add(Row.againstStock("Start-up and exit", samples, Variant.OFF, TIME, "ms", Target.FLAGS_OFF));
        rows.add(Row.againstStock("Start-up and exit", samples, Variant.ON, TIME, "ms", Target.FLAG_ON));
    }

    private static double millisOf(List<String> command, Path log) throws Exception {
        var builder = new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(Redirect.to(log.toFile()));
        long start = System.nanoTime();
        int status = builder.start().waitFor();
        long nanos = System.nanoTime() - start;
        if (status != 0) {
            throw new IllegalStateException("exit status " + status + "; see " + log);
        }
        return nanos / 1e6;
    }
}
